#include "bilevel/fixed_dimension.hpp"

#include "bilevel/floor_response.hpp"
#include "bilevel/least_shift.hpp"
#include "search/search.hpp"

namespace bicert {
namespace {

struct PathMemo {
    std::vector<Response> shifts;      ///< The responses on the way from the root.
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

Step FixedDimension::respond_to(Explorer& explorer, const Counterexample& counterexample) {
    const std::optional<Form> shift = least_shift(problem(), counterexample, explorer.limits());
    if (!shift) return Step::changed;
    if (!problem().has_integer_follower())
        return respond_with(explorer, counterexample, Response::constant(true, *shift));
    std::vector<Response>& shifts = path_memo(explorer).shifts;
    shifts.push_back(generalize_shift(problem(), counterexample.point, *shift, shifts,
                                      explorer.ledger(), explorer.limits()));
    return explorer.branch(analyse(explorer, shifts.back()));
}

}  // namespace bicert
