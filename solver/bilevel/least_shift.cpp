#include "bilevel/least_shift.hpp"

#include "search/search.hpp"

namespace bicert {

std::optional<Form> least_shift(const Problem& problem, const Counterexample& counterexample,
                                Limits& limits) {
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
    Flags integer(share + 1);
    for (int c = 0; c < share; ++c) integer[c] = problem.integer[variables[c]];
    Goal goal(std::move(integer), 0);
    goal.objective.form = {{share, 1}};
    goal.context.box.set(share, End::lower, 0);
    goal.context.box.set(share, End::upper, 1);
    // With real variables the gain has no least step, so ask for no more than the known one.
    const Fraction gain =
        evaluate(problem.psi, counterexample.point) - evaluate(problem.psi, counterexample.better);
    goal.require(at_most(in_columns(problem.psi), -std::min(gain, Fraction(1))));
    for (const Side& side : problem.follower_sides) {
        Fraction slack =
            Fraction(side.fact->rhs) - evaluate(side.fact->terms, counterexample.point);
        Form terms = in_columns(side.fact->terms);
        if (only_on(terms, goal.context.integer)) slack = slack.floor();
        terms = scaled(std::move(terms), slack.denominator());
        if (!slack.numerator().is_zero()) terms.push_back({share, -slack.numerator()});
        goal.require({std::move(terms), 0});
    }
    if (suits_lattice(goal)) goal.branching = Branching::lattice;
    const Finding finding = minimize(std::move(goal), limits);
    if (!finding.best) return std::nullopt;
    const Point best = finding.best->feasible.path.point();
    IntVector shift(problem.size());
    for (int c = 0; c < share; ++c) {
        if (problem.integer[variables[c]] != 0) shift[variables[c]] = best[c].floor();
    }
    return to_form(shift);
}

}  // namespace bicert
