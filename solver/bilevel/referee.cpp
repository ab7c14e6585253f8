#include "bilevel/referee.hpp"

#include <stdexcept>

#include "bilevel/basis_response.hpp"
#include "bilevel/least_shift.hpp"
#include "search/search.hpp"

namespace bicert {

Goal relaxation_goal(Explorer& explorer) {
    Goal goal(explorer.ledger().context());
    goal.objective = explorer.goal().objective;
    goal.ceiling = explorer.ceiling();
    goal.linked_sides = explorer.goal().linked_sides;
    goal.with_proof = explorer.goal().with_proof;
    return goal;
}

Step Referee::at_root(Explorer& explorer) {
    const std::optional<Form> ray = improving_ray(problem_);
    return ray ? explorer.branch(analyse(explorer, Response::constant(true, *ray))) : Step::none;
}

Step Referee::at_vertex(Explorer& explorer, const Vertex& vertex) {
    return judge(explorer, explorer.path_to(vertex),
                 vertex.value_of(explorer.goal().objective.form));
}

Step Referee::judge(Explorer& explorer, const Path& path, const Value& value) {
    Examination examination =
        examine(problem_, path, explorer.limits(), explorer.goal().with_proof);
    if (examination.feasible) {
        explorer.tree().offer({value, std::move(*examination.feasible)});
        return Step::none;
    }
    if (!examination.counterexample) return Step::changed;
    try_point(explorer, examination.counterexample->better);
    return respond_to(explorer, *examination.counterexample);
}

void Referee::try_point(Explorer& explorer, const Point& point) {
    const Goal& goal = explorer.goal();
    const Value value{evaluate(goal.objective.form, point)};
    if (explorer.ceiling() && value >= *explorer.ceiling()) return;
    for (int j = 0; j < problem_.size(); ++j) {
        if (problem_.integer[j] != 0 && !point[j].is_integer()) return;
    }
    for (const Known& known : goal.facts) {
        if (!satisfies(point, *known.fact)) return;
    }
    Examination examination =
        examine(problem_, Path::at(point), explorer.limits(), goal.with_proof);
    if (examination.feasible) explorer.tree().offer({value, std::move(*examination.feasible)});
}

Step Referee::respond_to(Explorer& explorer, const Counterexample& counterexample) {
    // No finite set of fixed points covers an unbounded range, but a shift may.
    bool is_bounded = true;
    IntVector answer(problem_.size());
    for (int j = 0; j < problem_.size(); ++j) {
        if (problem_.follower[j] == 0 || problem_.integer[j] == 0) continue;
        is_bounded = is_bounded && explorer.ledger().box().is_bounded(j);
        answer[j] = counterexample.better[j].floor();
    }
    if (is_bounded)
        return respond_with(explorer, counterexample, Response::constant(false, to_form(answer)));
    const std::optional<Form> shift = least_shift(problem_, counterexample, explorer.limits());
    return shift ? respond_with(explorer, counterexample, Response::constant(true, *shift))
                 : Step::changed;
}

Step Referee::respond_with(Explorer& explorer, const Counterexample& counterexample,
                           const Response& integer_part) {
    std::optional<Response> response =
        complete_response(problem_, counterexample.point, integer_part);
    if (!response) throw std::logic_error("the follower's better answer is infeasible");
    return explorer.branch(analyse(explorer, std::move(*response)));
}

Step Referee::at_ray(Explorer& explorer, const IntVector& ray) {
    for (int j = 0; j < problem_.size(); ++j) {
        if (!ray[j].is_zero()) observations_.unbounded[j] = true;
    }
    Goal any_point = relaxation_goal(explorer);
    any_point.objective = {};
    any_point.ceiling.reset();
    const Finding start = minimize(std::move(any_point), explorer.limits());
    if (!start.is_complete) return Step::changed;
    if (!start.best) {
        if (start.proof) explorer.ledger().writer().paste(start.proof->text());
        return Step::closed;
    }
    // The ray may be bilevel feasible only from some point on. Far out, the slacks that grow
    // along it no longer limit the follower, so the response holds for its whole tail.
    constexpr int most_distance_bits = 256;
    Path path{Path::Kind::ray, start.best->feasible.path.point(), {ray, 1}};
    Examination examination =
        examine(problem_, path, explorer.limits(), explorer.goal().with_proof);
    if (examination.counterexample) {
        try_point(explorer, examination.counterexample->better);
        path.origin = moved(path.origin,
                            Int::power_of_two(std::min(8 + 2 * count(explorer.ledger().rows()),
                                                       most_distance_bits)),
                            path.direction);
        examination = examine(problem_, path, explorer.limits(), explorer.goal().with_proof);
    }
    if (examination.counterexample) return respond_to(explorer, *examination.counterexample);
    if (!examination.feasible) return Step::changed;
    explorer.tree().offer_ray(std::move(*examination.feasible));
    return Step::changed;
}

}  // namespace bicert
