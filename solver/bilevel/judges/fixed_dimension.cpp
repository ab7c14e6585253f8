#include "bilevel/judges/fixed_dimension.hpp"

#include <algorithm>

#include "bilevel/responses/floor_response.hpp"
#include "bilevel/responses/least_shift.hpp"

namespace bicert {

Ruling FixedDimension::at_node(const Node& node) {
    Ruling ruling;
    if (node.relaxation.solve_exactly().outcome != ExactSimplex::Outcome::optimal) return ruling;
    Goal goal = relaxation_goal(node);
    goal.branching = Branching::lattice;
    ruling.settlement = settlement_of(minimize_fully(std::move(goal), node.context));
    return ruling;
}

/// Whether the move improves on the point and keeps all the follower's sides.
bool FixedDimension::is_open(const Form& shift, const Point& point) const {
    Point target = point;
    for (const auto& [j, step] : shift) target.numerators[j].add_product(step, point.denominator);
    return dot(problem().psi, target.numerators) < dot(problem().psi, point.numerators) &&
           std::ranges::all_of(problem().follower_sides,
                               [&](const Side& side) { return satisfies(target, *side.fact); });
}

Ruling::Objection FixedDimension::object_to(const Node& node,
                                            const Counterexample& counterexample) {
    Point point = counterexample.point;
    point.numerators.resize(problem().size());
    const auto known = std::ranges::find_if(
        affine_moves_, [&](const FloorMove& move) { return is_open(move.at(point), point); });
    FloorMove move;
    if (known != affine_moves_.end()) {
        move = *known;
    } else {
        const Form shift = least_shift(problem(), counterexample, node.context);
        const Response constant = Response::constant(true, shift);
        if (!problem().has_integer_follower()) return object_by(node, counterexample, constant);
        std::vector<Form> earlier;
        earlier.reserve(node.lineage.size());
        for (const FloorMove& made : node.lineage) earlier.push_back(made.at(point));
        const std::optional<FloorMove> general =
            generalize_shift(problem(), point, shift, earlier, node.context);
        if (general && general->floors.empty()) affine_moves_.push_back(*general);
        move = general.value_or(FloorMove{{}, constant});
    }
    Box box = node.box();
    FloorMove local = move.renumbered(problem().size(), box.size());
    box.resize(box.size() + count(local.floors));
    return {std::move(local.floors), analyse(std::move(local.shift), box), std::move(move)};
}

}  // namespace bicert
