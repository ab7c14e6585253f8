#include "kernel/trace.hpp"

#include <algorithm>
#include <functional>

namespace bicert_check {
namespace {

/// The number of real variables, all of which must be the leader's.
std::size_t count_real_variables(const Problem& problem) {
    std::size_t count = 0;
    for (const Variable& variable : problem.model.variables) {
        REQUIRE(variable.integer || !variable.follower,
                "this part is not allowed with real follower variable ", quote(variable.name));
        if (!variable.integer) ++count;
    }
    return count;
}

/// The span of some sparse vectors, kept in echelon form by Gaussian elimination.
class Span {
public:
    using Vector = std::map<std::size_t, Rational>;  // without zeros

    /// Adds a vector, and tells whether the dimension grew.
    bool add(Vector vector) {
        while (!vector.empty()) {
            const auto [first, value] = *vector.begin();
            const auto pivot = basis_.find(first);
            if (pivot == basis_.end()) {
                basis_.emplace(first, std::move(vector));
                return true;
            }
            const Rational factor = -value / pivot->second.begin()->second;
            for (const auto& [j, a] : pivot->second) {
                if ((vector[j] += factor * a).is_zero()) vector.erase(j);
            }
        }
        return false;
    }
    [[nodiscard]] std::size_t dimension() const { return basis_.size(); }

private:
    std::map<std::size_t, Vector> basis_;  // by the position of the first entry
};

Span::Vector real_part(const Problem& problem, const Terms& terms) {
    Span::Vector vector;
    for (const auto& [j, a] : terms) {
        if (!problem.model.variables[j].integer) vector.emplace_hint(vector.end(), j, a);
    }
    return vector;
}

/// Reads the rest of the `cell` line, and returns the inequalities of the closed cell.
std::vector<Fact> read_closed_cell(Tokens& in, const Problem& problem, const Point& q) {
    std::vector<Fact> cell{problem.objective_below(in.rational(), false)};
    for (const NumberedFact& side : problem.sides) cell.push_back(side.fact);
    for (const NumberedFact* side : problem.follower_sides) {
        if (real_part(problem, side->fact.terms).empty()) continue;
        REQUIRE(in.more(), "the cell omits linked side ", side->number);
        const auto [number, text] = in.pair(":");
        REQUIRE(number == side->number, "the cell lists side ", number, " in place of linked side ",
                side->number);
        Fact at_least{{}, side->fact.bound - parse_integer(text), false};  // room >= r
        for (const auto& term : side->fact.terms) {
            if (!problem.model.variables[term.variable].follower) at_least.terms.push_back(term);
        }
        Fact at_most{at_least.terms, at_least.bound - 1, false};  // turned into room <= r + 1
        flip(at_most);
        REQUIRE(evaluate(at_most.terms, q) < at_most.bound, "at the point, the room of side ",
                number, " is not below r + 1");
        cell.push_back(std::move(at_least));
        cell.push_back(std::move(at_most));
    }
    // Elimination is cheapest when the short inequalities come first.
    std::ranges::sort(cell, {}, [](const Fact& fact) { return fact.terms.size(); });
    return cell;
}

Point read_vertex(Tokens& in, const Problem& problem, const Point& q, const std::vector<Fact>& cell,
                  std::size_t dimension) {
    in.expect("vertex");
    Point vertex = read_point(in, problem.n);
    for (std::size_t j = 0; j < problem.n; ++j) {
        if (!problem.model.variables[j].integer) continue;
        REQUIRE(vertex[j].is_zero(), "the vertex has a term in integer variable ", j);
        vertex[j] = q[j];
    }
    Span tight;
    for (const Fact& fact : cell) {
        const Rational value = evaluate(fact.terms, vertex);
        REQUIRE(value <= fact.bound, "the vertex is outside the closed cell");
        if (value == fact.bound && tight.dimension() < dimension) {
            tight.add(real_part(problem, fact.terms));
        }
    }
    REQUIRE(tight.dimension() == dimension, "not a vertex: its tight inequalities have rank ",
            tight.dimension(), ", not ", dimension);
    return vertex;
}

}  // namespace

void check_denominator(Tokens& in, const Problem& problem, Statement& statement) {
    const std::size_t d = count_real_variables(problem);
    std::vector<Integer> sums;
    for (const NumberedFact& side : problem.sides) {
        Integer sum;
        for (const auto& [j, a] : side.fact.terms) {
            if (!problem.model.variables[j].integer) sum.add_product(a, a);
        }
        if (!sum.is_zero()) sums.push_back(std::move(sum));
    }
    std::ranges::sort(sums, std::greater());
    Integer product = 1;
    for (std::size_t k = 0; k < std::min(d, sums.size()); ++k) product = product * sums[k];

    const Integer& stated = statement.denominator.emplace(in.integer());
    // No negative number passes both.
    REQUIRE(stated * stated <= product, "the denominator bound is above Hadamard's");
    REQUIRE((stated + 1) * (stated + 1) > product, "the denominator bound is below Hadamard's");
    if (statement.status == Status::optimal || statement.status == Status::unattained) {
        Integer s = 1;
        for (const auto& term : problem.f) s = lcm(s, term.coefficient.denominator());
        const Rational scaled = (statement.ends.lower.value - problem.f_constant) * s;
        REQUIRE(scaled.denominator() <= stated, "the value's denominator ", scaled.denominator(),
                " exceeds the denominator bound");
    }
    in.end_line();
}

void check_queries(Tokens& in, Statement& statement) {
    const auto& [lower, upper] = statement.ends;
    const bool unattained = statement.status == Status::unattained;
    for (Range interval; in.accept("query"); in.end_line()) {
        const bool strict = in.choose("<=", "<");
        const Extended alpha = Extended::finite(in.rational());
        if (in.choose("no", "yes")) {
            REQUIRE(upper < alpha || (upper == alpha && !unattained && !strict),
                    "the status does not back the answer yes");
            interval.upper = std::min(interval.upper, alpha);
        } else {
            REQUIRE(lower > alpha || (lower == alpha && (unattained || strict)),
                    "the status does not back the answer no");
            interval.lower = std::max(interval.lower, alpha);
        }
        REQUIRE(in.range() == interval, "the interval after this query must be ", interval);
        ++statement.queries;
    }
}

void check_cell(Tokens& in, const Problem& problem, Statement& statement) {
    const std::size_t dimension = count_real_variables(problem);
    REQUIRE(dimension > 0, "a cell is not allowed without a real variable");
    const Point& q = *statement.point;
    const std::vector<Fact> cell = read_closed_cell(in, problem, q);
    in.end_line();

    Point first;
    Point excess(problem.n);  // the sum of vertex - q
    Span edges;
    do {
        const Point vertex = read_vertex(in, problem, q, cell, dimension);
        if (statement.vertices++ == 0) first = vertex;
        Span::Vector edge;
        for (std::size_t j = 0; j < problem.n; ++j) {
            excess[j] += vertex[j] - q[j];
            if (vertex[j] != first[j]) edge.emplace(j, vertex[j] - first[j]);
        }
        REQUIRE(statement.vertices == 1 || edges.add(std::move(edge)),
                "the vertices are not affinely independent");
        in.end_line();
    } while (in.peek() == "vertex");
    for (std::size_t j = 0; j < problem.n; ++j) {
        REQUIRE(excess[j].is_zero(), "the point is not the barycenter on variable ", j);
    }
}

}  // namespace bicert_check
