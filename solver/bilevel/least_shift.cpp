#include "bilevel/least_shift.hpp"

#include "search/search.hpp"

namespace bicert {

Form integer_shift(const Problem& problem, const Counterexample& counterexample) {
    IntVector shift(problem.size());
    for (int j = 0; j < problem.size(); ++j) {
        if (problem.integer[j] != 0)
            shift[j] = (counterexample.better[j] - counterexample.point[j]).floor();
    }
    return to_form(shift);
}

std::optional<Form> least_shift(const Problem& problem, const Counterexample& counterexample,
                                Limits& limits) {
    const Form own = integer_shift(problem, counterexample);
    if (!problem.has_integer_follower()) return own;

    // The search has a column for each of the follower's variables, and then one for λ.
    std::vector<int> variables;
    std::vector<int> column_of(problem.size());
    for (int j = 0; j < problem.size(); ++j) {
        column_of[j] = count(variables);
        if (problem.follower[j] != 0) variables.push_back(j);
    }
    const auto in_columns = [&](const Form& form) {
        Form terms = follower_terms(problem, form);
        for (Entry& entry : terms) entry.index = column_of[entry.index];
        return terms;
    };
    const int share = count(variables);
    Flags integer(share + 1, 1);
    integer[share] = 0;
    Goal goal(std::move(integer), 0);
    goal.objective.form = {{share, 1}};
    goal.context.box.set(share, End::lower, 0);
    goal.context.box.set(share, End::upper, 1);
    goal.require({in_columns(problem.psi), -1});
    for (const Side& side : problem.follower_sides) {
        const Int slack =
            (Fraction(side.fact->rhs) - evaluate(side.fact->terms, counterexample.point)).floor();
        Form terms = in_columns(side.fact->terms);
        if (!slack.is_zero()) terms.push_back({share, -slack});
        goal.require({std::move(terms), 0});
    }
    if (suits_lattice(goal)) goal.branching = Branching::lattice;
    const Finding finding = minimize(std::move(goal), limits);
    if (!finding.best) return std::nullopt;
    const Point best = finding.best->feasible.path.point();
    IntVector shift(problem.size());
    for (int c = 0; c < share; ++c) shift[variables[c]] = best[c].floor();
    return to_form(shift);
}

}  // namespace bicert
