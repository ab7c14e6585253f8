#include "methods/bilevel_search.hpp"

#include <algorithm>
#include <stdexcept>

#include "bilevel/fixed_dimension/judge.hpp"
#include "bilevel/team.hpp"
#include "bilevel/value_search/master.hpp"

namespace bicert {
namespace {

double bits_of(const Problem& problem) {
    double bits = 0;
    for (const Side& side : problem.sides) {
        bits += side.fact->rhs.bits() + 1;
        for (const Entry& entry : side.fact->terms) bits += entry.value.bits();
    }
    return bits;
}

/// For a value search that has begun, which neither a setting nor a limit may now prevent.
Goal certain_master_goal(const Hearing& hearing, const Goal& whole) {
    Run unlimited;
    std::optional<Goal> master = master_goal(hearing, whole, unlimited.context());
    if (!master) throw std::logic_error("the value search does not suit this model");
    return std::move(*master);
}

}  // namespace

BilevelSearch::BilevelSearch(const Problem& problem, const Question& question, Run& run)
    : run_(run), hearing_(problem, question.with_proof), is_polynomial_(question.is_polynomial) {
    Goal goal = goal_of_sides(problem);
    if (!question.restrictions.empty()) goal.start.next_label += 2 * problem.size() + 2;
    goal.facts.insert(goal.facts.end(), question.restrictions.begin(), question.restrictions.end());
    goal.objective = question.objective;
    goal.linked_sides = problem.follower_sides;
    goal.branch_first = problem.linking;
    goal.with_proof = question.with_proof;
    goal.spool = question.spool;
    goal.is_main = true;

    for (const Route route : question.routes)
        enter(route, route == Route::value ? certain_master_goal(hearing_, goal) : goal, question);
    if (!routes_.empty()) return;
    // With a linear follower, the lattice is worth its turns only for large numbers.
    if (!suits_lattice(goal, run.parameters) ||
        (problem.has_linear_follower() && !has_large_numbers(goal, run.parameters))) {
        std::optional<Goal> master = question.restrictions.empty()
                                         ? master_goal(hearing_, goal, run.context())
                                         : std::nullopt;
        enter(master ? Route::value : Route::branch_and_cut, std::move(master ? *master : goal),
              question);
        return;
    }
    if (!has_large_numbers(goal, run.parameters)) enter(Route::branch_and_cut, goal, question);
    enter(Route::lattice, std::move(goal), question);
}

void BilevelSearch::enter(Route route, Goal goal, const Question& question) {
    if (route == Route::branch_and_cut)
        goal.make_team = [this](Context& context) { return bilevel_team(hearing_, context); };
    if (route == Route::lattice) {
        std::optional<double> budget;
        if (question.is_polynomial)
            budget = run_.parameters.lazy_responses * bits_of(hearing_.problem);
        const auto library = std::make_shared<MoveLibrary>(hearing_.problem, budget);
        goal.branching = Branching::responses;
        goal.make_team = [this, library](Context& context) {
            return Team{std::make_unique<FixedDimension>(hearing_, library, context), {}};
        };
    }
    routes_.push_back(route);
    contenders_.push_back(
        std::make_unique<Search>(std::move(goal), run_.context(), question.threads));
}

std::vector<Tree*> BilevelSearch::trees() const {
    std::vector<Tree*> all;
    all.reserve(contenders_.size());
    for (const auto& contender : contenders_) all.push_back(&contender->tree());
    return all;
}

Tree& BilevelSearch::tree() {
    Tree& first = contenders_.front()->tree();
    Tree& last = contenders_.back()->tree();
    const bool last_leads =
        !first.is_complete() && (last.is_complete() || last.lower_bound() > first.lower_bound());
    return last_leads ? last : first;
}

void BilevelSearch::take_turn(const std::optional<Value>& target) {
    const int next =
        contenders_[1]->tree().outline().work < contenders_[0]->tree().outline().work ? 1 : 0;
    Search& search = *contenders_[next];
    const std::uint64_t least = routes_[next] == Route::lattice ? 1 : run_.parameters.race_nodes;
    search.run(target, std::max(least, search.tree().outline().nodes / 4));
    if (const std::optional<Incumbent> incumbent = search.tree().incumbent()) offer(*incumbent);
}

void BilevelSearch::offer(const Incumbent& solution) {
    for (const auto& contender : contenders_) contender->tree().offer(solution);
}

void BilevelSearch::run(const std::optional<Value>& target) {
    if (contenders_.size() == 1) return contenders_.front()->run(target);
    do {
        take_turn(target);
    } while (!tree().is_complete() && !(target && known_answer(*target).has_value()) &&
             !run_.limits.is_reached());
}

std::optional<bool> BilevelSearch::known_answer(const Value& target) {
    const std::optional<Value> best = tree().ceiling();
    if (tree().ray() || (best && *best < target)) return true;
    if (tree().excludes(target)) return false;
    return std::nullopt;
}

std::optional<bool> BilevelSearch::ask(const Value& target) {
    if (!known_answer(target)) run(target);
    return known_answer(target);
}

}  // namespace bicert
