#include "search/goal.hpp"

namespace bicert {

void learn_all(Ledger& ledger, const std::vector<Known>& facts) {
    for (const bool bounds : {true, false}) {
        for (const Known& known : facts) {
            if ((known.fact->terms.size() == 1) == bounds) ledger.learn(known);
        }
    }
}

Knowledge initial_knowledge(const Goal& goal) {
    Meter meter;
    Ledger ledger(goal.objective, meter);
    ledger.start(goal.start);
    learn_all(ledger, goal.facts);
    return ledger.knowledge();
}

Goal goal_of_sides(const Problem& problem) {
    Goal goal(problem.integer, problem.side_numbers);
    goal.facts.reserve(problem.sides.size());
    for (const Side& side : problem.sides) goal.facts.push_back({side.fact, side.number});
    return goal;
}

std::vector<const Inequality*> inequalities_of(const std::vector<Known>& rows) {
    std::vector<const Inequality*> result;
    result.reserve(rows.size());
    for (const Known& row : rows) result.push_back(row.fact.get());
    return result;
}

}  // namespace bicert
