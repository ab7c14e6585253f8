#include "kernel/parts.hpp"

#include "kernel/trace.hpp"

namespace bicert_check {
namespace {

void read_status(Tokens& in, const Problem& problem, Statement& statement) {
    in.expect("status");
    Range stated;  // in the sense of the model's own objective
    if (in.peek() == "optimal" || in.peek() == "unattained") {
        statement.status = in.take() == "optimal" ? Status::optimal : Status::unattained;
        stated.lower = stated.upper = Extended::finite(in.rational());
    } else if (in.peek() == "infeasible" || in.peek() == "unbounded") {
        statement.status = in.take() == "infeasible" ? Status::infeasible : Status::unbounded;
    } else {
        REQUIRE(in.accept("limit"), "expected a status, found ", in.found());
        stated = in.range();
    }
    Range& ends = statement.ends;
    ends = problem.model.leader.maximize ? -stated : stated;
    if (statement.status == Status::infeasible) ends.lower = Extended::infinite(1);
    if (statement.status == Status::unbounded) ends.upper = Extended::infinite(-1);
    in.end_line();
}

/// The model's variables, and no fact yet.
Premises model_variables(const Problem& problem) {
    Premises premises;
    for (const Variable& variable : problem.model.variables) {
        premises.state.add_variable(variable.integer);
    }
    return premises;
}

Premises bilevel_feasible_points(const Problem& problem) {
    Premises premises = model_variables(problem);
    for (const NumberedFact& side : problem.sides) premises.state.add_initial_fact(side);
    premises.bilevel_feasible = true;
    return premises;
}

/// Reads a point that satisfies every side and integrality condition.
Point read_feasible_point(Tokens& in, const Problem& problem, std::string_view what) {
    Point point = read_point(in, problem.n);
    for (const auto& [number, side] : problem.sides) {
        REQUIRE(evaluate(side.terms, point) <= side.bound, "the ", what, " breaks side ", number);
    }
    for (std::size_t j = 0; j < problem.n; ++j) {
        REQUIRE(!problem.model.variables[j].integer || point[j].is_integer(), "the ", what,
                " is fractional on integer variable ", j);
    }
    return point;
}

/// v(t) = start + t·direction.
struct Path {
    enum class Kind { point, approach, ray };
    Kind kind = Kind::point;
    Point start;
    Point direction;
};

Path stay_at(const Point& point) {
    return {Path::Kind::point, point, Point(point.size())};
}

/// The integer form of `terms + slope·t <= bound`, or of `<`, where t is variable n.
Fact path_fact(RationalTerms terms, const Rational& slope, std::size_t n, const Rational& bound,
               bool strict) {
    if (!slope.is_zero()) terms.push_back({n, slope});
    return integer_form(terms, bound, strict);
}

/// Refutes that the follower has anything better, anywhere on the path.
void check_follower(Tokens& in, const Problem& problem, const Path& path, Effort& effort) {
    const std::size_t n = problem.n;
    std::vector<NumberedFact> facts;
    for (const NumberedFact* side : problem.follower_sides) {
        RationalTerms follower_terms;
        Terms leader_terms;
        for (const auto& [j, a] : side->fact.terms) {
            if (problem.model.variables[j].follower) {
                follower_terms.push_back({j, a});
            } else {
                leader_terms.push_back({j, a});
            }
        }
        const Rational room = Rational(side->fact.bound) - evaluate(leader_terms, path.start);
        const Rational slope = evaluate(leader_terms, path.direction);
        facts.push_back(
            {side->number, path_fact(std::move(follower_terms), slope, n, room, false)});
    }
    RationalTerms psi;
    for (const auto& [j, a] : problem.psi) psi.push_back({j, a});
    facts.push_back({problem.h, path_fact(std::move(psi), -evaluate(problem.psi, path.direction), n,
                                          evaluate(problem.psi, path.start), true)});

    Premises premises = model_variables(problem);
    if (path.kind == Path::Kind::approach) {
        premises.state.add_variable(false);
        facts.push_back({problem.h + 1, {{{n, -1}}, 0, true}});
        facts.push_back({problem.h + 2, {{{n, 1}}, 1, false}});
    } else if (path.kind == Path::Kind::ray) {
        premises.state.add_variable(true);
        facts.push_back({problem.h + 1, {{{n, -1}}, 0, false}});
    }
    for (const NumberedFact& fact : facts) premises.state.add_initial_fact(fact);
    check_refutation(in, problem, std::move(premises), effort);
}

Path read_approach(Tokens& in, const Problem& problem, const Point& q, const Rational& value) {
    in.expect("approach");
    Path path{Path::Kind::approach, read_feasible_point(in, problem, "limit point"), {}};
    for (std::size_t j = 0; j < problem.n; ++j) {
        path.direction.push_back(q[j] - path.start[j]);
        REQUIRE(!problem.model.variables[j].integer || path.direction[j].is_zero(),
                "the limit point differs from the point on integer variable ", j);
    }
    REQUIRE(problem.objective(path.start) == value,
            "the limit point has f = ", problem.objective(path.start), ", but the status needs ",
            value);
    return path;
}

Path read_ray(Tokens& in, const Problem& problem, const Point& q) {
    in.expect("ray");
    Path path{Path::Kind::ray, q, read_point(in, problem.n)};
    for (const auto& [number, side] : problem.sides) {
        REQUIRE(evaluate(side.terms, path.direction) <= Rational(), "the ray leaves side ", number);
    }
    for (std::size_t j = 0; j < problem.n; ++j) {
        REQUIRE(!problem.model.variables[j].integer || path.direction[j].is_integer(),
                "the ray is fractional on integer variable ", j);
    }
    REQUIRE(evaluate(problem.f, path.direction) < Rational(),
            "the objective does not improve along the ray");
    return path;
}

void check_solution(Tokens& in, const Problem& problem, Statement& statement) {
    in.expect("point");
    const Point& q = statement.point.emplace(read_feasible_point(in, problem, "point"));
    const Rational& value = statement.ends.upper.value;
    Path path = stay_at(q);
    if (statement.status == Status::unattained) {
        in.end_line();
        path = read_approach(in, problem, q, value);
        statement.approach_or_ray = path.start;
    } else if (statement.status == Status::unbounded) {
        in.end_line();
        path = read_ray(in, problem, q);
        statement.approach_or_ray = path.direction;
    } else {
        REQUIRE(problem.objective(q) == value, "the point has f = ", problem.objective(q),
                ", but the status needs ", value);
    }
    in.end_line();
    check_follower(in, problem, path, statement.effort);
}

void check_bound(Tokens& in, const Problem& problem, Statement& statement) {
    in.expect("bound");
    in.end_line();
    Premises premises = bilevel_feasible_points(problem);
    if (statement.status != Status::infeasible) {
        premises.hypothesis = {statement.ends.lower.value, statement.status != Status::unattained};
    }
    check_refutation(in, problem, std::move(premises), statement.effort);
}

Range read_claimed_range(Tokens& in) {
    Range range = in.range();
    REQUIRE(range.lower <= range.upper, "the range ", range, " is empty");
    in.end_line();
    return range;
}

void read_region(Tokens& in, const Problem& problem, Audit& audit) {
    if (in.accept("value")) audit.value = read_claimed_range(in);
    while (in.accept("within")) {
        const std::size_t j = in.index();
        REQUIRE(j < problem.n, "the range is on variable ", j, ", which is not the model's");
        REQUIRE(audit.within.empty() || audit.within.rbegin()->first < j, "variable ", j,
                " is out of order in the ranges");
        audit.within[j] = read_claimed_range(in);
    }
}

void check_witness(Tokens& in, const Problem& problem, Audit& audit, Effort& effort) {
    const Point& point = audit.witness.emplace(read_feasible_point(in, problem, "witness"));
    REQUIRE(audit.value.contains(Extended::finite(problem.objective(point))),
            "the witness has f = ", problem.objective(point), ", outside the claimed range");
    for (const auto& [j, range] : audit.within) {
        REQUIRE(range.contains(Extended::finite(point[j])),
                "the witness is outside the claimed range of variable ", j);
    }
    in.end_line();
    check_follower(in, problem, stay_at(point), effort);
}

void check_exclusion(Tokens& in, const Problem& problem, Audit& audit, Effort& effort) {
    in.end_line();
    std::vector<NumberedFact> facts;
    for (const auto& [j, range] : audit.within) {
        add_ends(facts, problem.h + 2 * j, {{j, Integer(1)}}, {}, range);
    }
    add_ends(facts, problem.h + 2 * problem.n, problem.f, problem.f_constant, audit.value);
    Premises premises = bilevel_feasible_points(problem);
    for (const NumberedFact& fact : facts) premises.state.add_initial_fact(fact);
    check_refutation(in, problem, std::move(premises), effort);
    audit.excluded = true;
}

void check_confirmed(const Audit& audit, const Statement& statement) {
    if (audit.claim == "infeasible") {
        REQUIRE(statement.status == Status::infeasible, "confirmed needs status infeasible");
    } else if (audit.claim == "unbounded") {
        REQUIRE(statement.status == Status::unbounded, "confirmed needs status unbounded");
    } else {
        REQUIRE(audit.witness.has_value(), "confirmed needs a witness");
    }
    if (audit.claim == "optimal") {
        REQUIRE(statement.status == Status::optimal, "confirmed needs status optimal");
        REQUIRE(audit.value.lower.is_finite() && audit.value.upper.is_finite(),
                "confirmed needs a finite range for the value");
        REQUIRE(audit.value.contains(statement.ends.lower),
                "confirmed needs the optimum in the claimed range");
    }
}

void check_refuted(const Audit& audit, const Statement& statement) {
    const Status status = statement.status;
    const auto& [lower, upper] = statement.ends;
    const bool empty = audit.excluded || status == Status::infeasible ||
                       lower > audit.value.upper ||
                       (lower == audit.value.upper && status == Status::unattained);
    if (audit.claim == "feasible") {
        REQUIRE(empty, "refuted needs a region that is proved empty");
    } else if (audit.claim == "optimal") {
        REQUIRE(empty || upper < audit.value.lower || status == Status::unattained ||
                    status == Status::unbounded,
                "refuted needs an empty region, a better point or a model without an optimum");
    } else if (audit.claim == "infeasible") {
        REQUIRE(statement.point.has_value(), "refuted needs a solution part");
    } else {
        REQUIRE(lower != Extended::infinite(-1), "refuted needs a bound part");
    }
}

Audit check_audit(Tokens& in, const Problem& problem, Statement& statement) {
    Audit audit;
    audit.claim = in.take();
    const bool has_region = audit.claim == "optimal" || audit.claim == "feasible";
    REQUIRE(has_region || audit.claim == "infeasible" || audit.claim == "unbounded",
            "expected a claim, found ", quote(audit.claim));
    in.end_line();
    if (has_region) {
        read_region(in, problem, audit);
        if (in.accept("witness")) {
            check_witness(in, problem, audit, statement.effort);
        } else if (in.accept("exclude")) {
            check_exclusion(in, problem, audit, statement.effort);
        }
    }
    in.expect("verdict");
    audit.verdict = in.take();
    if (audit.verdict == "confirmed") {
        check_confirmed(audit, statement);
    } else if (audit.verdict == "refuted") {
        check_refuted(audit, statement);
    } else {
        REQUIRE(audit.verdict == "undecided", "expected a verdict, found ", quote(audit.verdict));
    }
    in.end_line();
    return audit;
}

}  // namespace

Statement check_parts(Tokens& in, const Problem& problem) {
    Statement statement;
    read_status(in, problem, statement);
    if (in.accept("denominator")) check_denominator(in, problem, statement);
    check_queries(in, statement);
    if (statement.ends.upper != Extended::infinite(1)) {
        check_solution(in, problem, statement);
        if (in.accept("cell")) check_cell(in, problem, statement);
    }
    if (statement.ends.lower != Extended::infinite(-1)) check_bound(in, problem, statement);
    if (in.accept("claim")) statement.audit = check_audit(in, problem, statement);
    in.expect("end");
    in.end_line();
    REQUIRE(!in.more(), "there is text after 'end'");
    return statement;
}

}  // namespace bicert_check
