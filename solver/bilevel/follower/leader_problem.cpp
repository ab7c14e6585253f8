#include "bilevel/follower/leader_problem.hpp"

#include "mip/minimize.hpp"

namespace bicert {
namespace {

/// The goal with the flagged variables held at their values in the point.
Goal holding(const Knowledge& model, const Flags& held, const Point& point) {
    Goal goal(model);
    for (int j = 0; j < count(held); ++j) {
        if (held[j] == 0) continue;
        goal.require(at_most({{j, 1}}, point[j]));
        goal.require(at_least({{j, 1}}, point[j]));
    }
    return goal;
}

std::optional<Point> search_briefly(Goal goal, const Form& objective,
                                    const std::optional<Value>& ceiling, Context& context) {
    constexpr double work_per_line = 20000;
    const double turns = ceiling ? 3 : 15;
    const Budget budget(context,
                        turns * (context.parameters().turn_work * work_unit +
                                 work_per_line * (goal.start.box.size() + count(goal.start.rows))));
    goal.objective.form = objective;
    goal.ceiling = ceiling;
    goal.is_neighbourhood = true;
    const Finding finding = minimize(std::move(goal), context);
    if (!finding.best) return std::nullopt;
    Point point = finding.best->feasible.path.point();
    if (ceiling && Value{evaluate(objective, point)} >= *ceiling) return std::nullopt;
    return point;
}

}  // namespace

std::optional<Point> break_ties(const Problem& problem, const Knowledge& model,
                                const Form& objective, const std::optional<Value>& ceiling,
                                const Point& answer, Context& context) {
    // If the leader cares for nothing that can change but ψ, all ties are equal to it.
    Form changeable = objective;
    std::erase_if(changeable,
                  [&](const Entry& entry) { return problem.linking[entry.index] != 0; });
    changeable = primitive(std::move(changeable));
    const Form psi = primitive(problem.psi);
    const bool is_constant =
        changeable.empty() || changeable == psi || changeable == scaled(psi, -1);
    if (is_constant && ceiling && Value{evaluate(objective, answer)} >= *ceiling)
        return std::nullopt;

    Goal goal = holding(model, problem.linking, answer);
    goal.require(at_most(problem.psi, evaluate(problem.psi, answer)));
    return search_briefly(std::move(goal), objective, ceiling, context);
}

std::optional<Point> answer_follower(const Problem& problem, const Knowledge& model,
                                     const Form& objective, const std::optional<Value>& ceiling,
                                     const Point& answer, Context& context) {
    return search_briefly(holding(model, problem.follower, answer), objective, ceiling, context);
}

}  // namespace bicert
