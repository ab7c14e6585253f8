#include "bilevel/follower/follower_problem.hpp"

#include <algorithm>
#include <stdexcept>

#include "bilevel/follower/free_helpers.hpp"
#include "bilevel/follower/packing_search.hpp"
#include "lp/exact_solve.hpp"
#include "mip/minimize.hpp"

namespace bicert {
namespace {

/// The integer form of `own·x' + along·v(t) <= rhs`, where t is variable number `t`.
Inequality along_path(const Form& own, const Form& along, const Int& rhs, const Path& path, int t) {
    const Fraction room = Fraction(rhs) - evaluate(along, path.origin);
    const Fraction slope =
        path.kind == Path::Kind::point ? Fraction() : evaluate(along, path.direction);
    const Int factor = lcm(room.denominator(), slope.denominator());
    Inequality result{scaled(own, factor), (room * factor).numerator()};
    if (!slope.numerator().is_zero()) result.terms.push_back({t, (slope * factor).numerator()});
    return result;
}

Path within_model(const Problem& problem, Path path) {
    path.origin.numerators.resize(problem.size());
    if (path.kind != Path::Kind::point) path.direction.numerators.resize(problem.size());
    return path;
}

bool has_integer_cost(const Problem& problem) {
    return !problem.psi.empty() && only_on(problem.psi, problem.integer);
}

bool has_linear_cost(const Problem& problem) {
    return !problem.psi.empty() && problem.has_linear_follower();
}

/// Makes the goal look for a choice that the follower prefers to the path's.
void aim_below_path(const Problem& problem, const Path& path, Goal& goal) {
    Inequality better = along_path(problem.psi, scaled(problem.psi, -1), 0, path, problem.size());
    better.strict = true;
    const Known stated{make_fact(better), problem.side_numbers};
    if (path.kind == Path::Kind::ray) {
        // Along a ray the follower's gain may have no bound, so any better point will do.
        goal.facts.push_back(stated);
    } else {
        goal.objective.form = primitive(better.terms);
        goal.ceiling = Value{{better.rhs, better.terms.empty() ? 1 : content(better.terms)}};
        goal.stated_ceiling = stated;
    }
}

/// One exact linear program, whose multipliers are the proof.
std::optional<BestAnswer> linear_answer(const Problem& problem, const Point& point,
                                        Context& context, bool with_proof) {
    Goal goal = follower_goal(problem, Path::at(point));
    const Knowledge known = initial_knowledge(goal);
    ExactSolution solution = solve_exactly(inequalities_of(known.rows), known.box,
                                           goal.objective.form, {}, context.meter());
    if (solution.outcome != ExactSimplex::Outcome::optimal) return std::nullopt;
    BestAnswer answer{with_answer(problem, point, solution.vertex.base), nullptr};
    if (!with_proof) return answer;
    aim_below_path(problem, Path::at(answer.point), goal);
    Ledger ledger(goal.objective, context.meter());
    ledger.start(known, context.run().new_spool());
    ledger.aim_below(*goal.ceiling, *goal.stated_ceiling);
    if (!ledger.refute(ledger.combine(solution.multipliers)))
        throw std::logic_error("the follower's multipliers do not prove its optimum");
    answer.proof = proof_in(ledger.finish());
    return answer;
}

bool is_open_to_follower(const Problem& problem, const Point& point) {
    for (int j = 0; j < problem.size(); ++j) {
        if (problem.follower[j] != 0 && problem.integer[j] != 0 && !point[j].is_integer())
            return false;
    }
    return std::ranges::all_of(problem.follower_sides,
                               [&](const Side& side) { return satisfies(point, *side.fact); });
}

}  // namespace

Form follower_terms(const Problem& problem, Form form) {
    std::erase_if(form, [&](const Entry& entry) { return problem.follower[entry.index] == 0; });
    return form;
}

Form leader_terms(const Problem& problem, Form form) {
    std::erase_if(form, [&](const Entry& entry) { return problem.follower[entry.index] != 0; });
    return form;
}

Goal follower_goal(const Problem& problem, const Path& path) {
    const int t = problem.size();
    const int hypothesis = problem.side_numbers;
    Flags integer = problem.integer;
    if (path.kind != Path::Kind::point)
        integer.push_back(static_cast<char>(path.kind == Path::Kind::ray));
    Goal goal(std::move(integer), hypothesis + 3);
    for (int j = 0; j < problem.size(); ++j) {
        if (problem.follower[j] != 0) continue;
        // The leader's variables occur in no fact, so any box for them is right.
        goal.start.integer[j] = 0;
        goal.start.box.set(j, End::lower, 0);
        goal.start.box.set(j, End::upper, 0);
    }
    for (const auto& [number, fact] : problem.follower_sides) {
        goal.facts.push_back(
            {make_fact(along_path(follower_terms(problem, fact->terms),
                                  leader_terms(problem, fact->terms), fact->rhs, path, t)),
             number});
    }
    const bool is_approach = path.kind == Path::Kind::approach;
    if (path.kind != Path::Kind::point)
        goal.facts.push_back({make_fact({{{t, -1}}, 0, is_approach}), hypothesis + 1});
    if (is_approach) goal.facts.push_back({make_fact({{{t, 1}}, 1}), hypothesis + 2});

    aim_below_path(problem, path, goal);
    return goal;
}

Point with_answer(const Problem& problem, const Point& point, const Point& answer) {
    Point result{IntVector(problem.size()), point.denominator * answer.denominator};
    for (int j = 0; j < problem.size(); ++j) {
        result.numerators[j] = problem.follower[j] != 0 ? answer.numerators[j] * point.denominator
                                                        : point.numerators[j] * answer.denominator;
    }
    result.reduce();
    return result;
}

std::optional<BestAnswer> best_answer(const Problem& problem, const Point& point, Context& context,
                                      bool with_proof) {
    if (has_linear_cost(problem)) return linear_answer(problem, point, context, with_proof);
    Goal goal = follower_goal(problem, Path::at(point));
    goal.ceiling.reset();
    goal.stated_ceiling.reset();
    // Each cutoff on the way to an integer optimum follows from the fact that the optimum will
    // state, in the same scale. So the search that finds the optimum also proves it.
    if (with_proof && has_integer_cost(problem)) {
        goal.with_proof = true;
        goal.hypothesis = problem.side_numbers;
        goal.objective.unit = content(problem.psi);
    }
    std::optional<Incumbent> start;
    const auto try_start = [&](const Point& candidate) {
        if (!is_open_to_follower(problem, candidate)) return;
        Point own = with_answer(problem, Point{IntVector(problem.size())}, candidate);
        const Value value{evaluate(goal.objective.form, own)};
        if (!start || value < start->value) start = {value, {Path::at(std::move(own)), nullptr}};
    };
    try_start(point);
    if (const std::optional<Packing> packing = Packing::recognise(problem)) {
        try_start(packed_answer(*packing, point, context));
        goal.make_team = packing_team(*packing);
    } else {
        settle_free_helpers(goal);
    }
    const Finding finding = minimize_fully(std::move(goal), context, std::move(start));
    if (!finding.best) return std::nullopt;
    return BestAnswer{with_answer(problem, point, finding.best->feasible.path.point()),
                      finding.proof};
}

Examination examine(const Problem& problem, const Path& path, Context& context, bool with_proof) {
    if (path.kind == Path::Kind::point && (has_integer_cost(problem) || has_linear_cost(problem))) {
        Path inside = within_model(problem, path);
        BestAnswer best = best_answer(problem, inside.origin, context, with_proof).value();
        if (evaluate(problem.psi, best.point) == evaluate(problem.psi, inside.origin))
            return {FeasiblePath{std::move(inside), best.proof}, std::nullopt};
        return {std::nullopt, Counterexample{path.origin, std::move(best.point), best.proof}};
    }
    Goal goal = follower_goal(problem, path);
    goal.with_proof = with_proof;
    const Finding finding = minimize_fully(std::move(goal), context);
    if (!finding.best)
        return {FeasiblePath{within_model(problem, path), finding.proof}, std::nullopt};
    const Point answer = finding.best->feasible.path.point();
    Point point = path.kind == Path::Kind::point
                      ? path.origin
                      : moved(path.origin, answer[problem.size()], path.direction);
    Point better = with_answer(problem, point, answer);
    return {std::nullopt, Counterexample{std::move(point), std::move(better), nullptr}};
}

std::optional<Form> improving_ray(const Problem& problem, Context& context) {
    Box cone(problem.size());
    for (int j = 0; j < problem.size(); ++j) {
        if (problem.follower[j] != 0) continue;
        cone.set(j, End::lower, 0);
        cone.set(j, End::upper, 0);
    }
    std::vector<Inequality> rows;
    for (const Side& side : problem.follower_sides) {
        Form terms = follower_terms(problem, side.fact->terms);
        if (terms.size() == 1) {
            cone.set(terms.front().index, opposite(least_end(terms.front().value)), 0);
        } else {
            rows.push_back({std::move(terms), 0});
        }
    }
    if (cone.maximum(scaled(problem.psi, -1))) return std::nullopt;
    std::vector<const Inequality*> general;
    for (const Inequality& row : rows) {
        if (!row.terms.empty()) general.push_back(&row);
    }
    const ExactSolution solution = solve_exactly(general, cone, problem.psi, {}, context.meter());
    if (solution.outcome != ExactSimplex::Outcome::unbounded) return std::nullopt;
    return to_form(solution.ray);
}

}  // namespace bicert
