#include "bilevel/fixed_dimension.hpp"

#include <algorithm>

#include "bilevel/least_shift.hpp"
#include "search/search.hpp"

namespace bicert {
namespace {

struct PathMemo {
    std::vector<FloorMove> moves;      ///< The responses on the way from the root.
    std::optional<Incumbent> optimum;  ///< Of the node's mixed integer program, once it is solved.
    std::string closing_steps;
};

PathMemo& path_memo(Explorer& explorer) {
    if (!explorer.memo().has_value()) explorer.memo() = PathMemo{};
    return std::any_cast<PathMemo&>(explorer.memo());
}

}  // namespace

Step FixedDimension::at_node(Explorer& explorer) {
    explorer.end_dive();
    PathMemo& memo = path_memo(explorer);
    if (const std::optional<Incumbent> optimum = std::exchange(memo.optimum, std::nullopt)) {
        const std::string closing_steps = std::exchange(memo.closing_steps, {});
        const Step step = judge(explorer, optimum->feasible.path, optimum->value);
        if (step != Step::none) return step;
        explorer.ledger().writer().paste(closing_steps);
        return Step::closed;
    }
    const Form& objective = explorer.goal().objective.form;
    if (explorer.relaxation().exact_simplex().minimize(objective) != ExactSimplex::Outcome::optimal)
        return Step::none;

    Goal goal = relaxation_goal(explorer);
    goal.branching = Branching::lattice;
    // Before these steps are pasted, the node may take two labels for a newer cutoff.
    goal.context.next_label += 2;
    Finding finding = minimize(std::move(goal), explorer.limits());
    if (!finding.is_complete) return Step::changed;
    std::string steps = finding.proof ? finding.proof->text() : std::string();
    if (finding.best) {
        memo.optimum = finding.best;
        memo.closing_steps = steps;
        explorer.postpone(finding.best->value, std::move(steps));
    } else {
        explorer.ledger().writer().paste(steps);
    }
    return Step::closed;
}

/// Whether the move improves on the point and keeps all the follower's sides.
bool FixedDimension::is_open(const Form& shift, const Point& point) const {
    Point target = point;
    for (const auto& [j, step] : shift) target.numerators[j].add_product(step, point.denominator);
    return dot(problem().psi, target.numerators) < dot(problem().psi, point.numerators) &&
           std::ranges::all_of(problem().follower_sides,
                               [&](const Side& side) { return satisfies(target, *side.fact); });
}

Step FixedDimension::respond_to(Explorer& explorer, const Counterexample& counterexample) {
    Point point = counterexample.point;
    point.numerators.resize(problem().size());
    std::vector<FloorMove>& moves = path_memo(explorer).moves;
    const auto known = std::ranges::find_if(
        affine_moves_, [&](const FloorMove& move) { return is_open(move.at(point), point); });
    if (known != affine_moves_.end()) {
        moves.push_back(*known);
    } else {
        const std::optional<Form> shift = least_shift(problem(), counterexample, explorer.limits());
        if (!shift) return Step::changed;
        const Response constant = Response::constant(true, *shift);
        if (!problem().has_integer_follower())
            return respond_with(explorer, counterexample, constant);
        std::vector<Form> earlier;
        earlier.reserve(moves.size());
        for (const FloorMove& move : moves) earlier.push_back(move.at(point));
        const std::optional<FloorMove> general =
            generalize_shift(problem(), point, *shift, earlier, explorer.limits());
        if (general && general->floors.empty()) affine_moves_.push_back(*general);
        moves.push_back(general.value_or(FloorMove{{}, constant}));
    }
    return explorer.branch(
        analyse(explorer, moves.back().define_in(explorer.ledger(), problem().size())));
}

}  // namespace bicert
