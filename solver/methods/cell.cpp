#include "methods/cell.hpp"

#include <algorithm>

#include "bilevel/follower/follower_problem.hpp"
#include "lp/exact_simplex.hpp"

namespace bicert {
namespace {

/// Up to this many real variables the vertices span the whole cell, as in the paper. Beyond it
/// they stop once the barycenter meets the strict rows, since each vertex is a line of that length.
constexpr int most_spanned_dimensions = 40;

class CellVertices {
public:
    CellVertices(const Problem& problem, const Point& point, std::vector<Inequality> rows,
                 Meter& meter)
        : problem_(problem), rows_(std::move(rows)), closure_(rows_) {
        Box box(problem.size());
        for (int j = 0; j < problem.size(); ++j) {
            if (problem.integer[j] == 0) continue;
            box.set(j, End::lower, point[j].floor());
            box.set(j, End::upper, point[j].floor());
        }
        std::vector<const Inequality*> general;
        for (Inequality& row : closure_) {
            row.strict = false;
            if (row.terms.size() != 1 || abs(row.terms.front().value) != 1) {
                general.push_back(&row);
                continue;
            }
            const auto& [j, sign] = row.terms.front();
            const End end = opposite(least_end(sign));
            if (box.is_tighter(j, end, row.rhs * sign)) box.set(j, end, row.rhs * sign);
        }
        simplex_.emplace(std::move(general), std::move(box), meter);
    }

    bool find() {
        if (!add_vertex(problem_.objective.form)) return false;
        // A strict row that is tight at all vertices so far is slack at one outside their span.
        for (const Inequality& row : rows_) {
            if (row.strict && !satisfies(sum_over_count(), row) && !add_vertex(row.terms))
                return false;
        }
        if (std::ranges::count(problem_.integer, 0) <= most_spanned_dimensions) span_the_rest();
        return true;
    }

    [[nodiscard]] const std::vector<Point>& vertices() const { return vertices_; }

    [[nodiscard]] Point sum_over_count() const {
        Point sum = vertices_.front();
        for (int i = 1; i < count(vertices_); ++i) sum = moved(sum, Fraction(1), vertices_[i]);
        sum.denominator *= count(vertices_);
        sum.reduce();
        return sum;
    }

private:
    /// Adds the vertex that minimises the form, if it is lower there than at the first vertex.
    bool add_vertex(const Form& form) {
        if (simplex_->minimize(form) != ExactSimplex::Outcome::optimal ||
            !simplex_->settle_free_columns())
            return false;
        Point vertex = simplex_->vertex().base;
        if (!vertices_.empty() && evaluate(form, vertex) == evaluate(form, vertices_.front()))
            return false;
        vertex.reduce();
        vertices_.push_back(std::move(vertex));
        return true;
    }

    /// Looks along each normal of the span of the vertices, keeping the normals up to date.
    void span_the_rest() {
        std::vector<Form> normals;
        for (int j = 0; j < problem_.size(); ++j) {
            if (problem_.integer[j] == 0) normals.push_back({{j, 1}});
        }
        for (int known = 1; !normals.empty();) {
            if (known == count(vertices_) && !add_vertex(normals.back()) &&
                !add_vertex(scaled(normals.back(), -1))) {
                normals.pop_back();
                continue;
            }
            const IntVector edge =
                moved(vertices_[known++], Fraction(-1), vertices_.front()).numerators;
            const auto across = std::ranges::find_if(
                normals, [&](const Form& normal) { return !dot(normal, edge).is_zero(); });
            const Form used = *across;
            normals.erase(across);
            for (Form& normal : normals)
                normal =
                    primitive(added(scaled(normal, dot(used, edge)), -dot(normal, edge), used));
        }
    }

    const Problem& problem_;
    std::vector<Inequality> rows_;
    std::vector<Inequality> closure_;
    std::optional<ExactSimplex> simplex_;
    std::vector<Point> vertices_;
};

}  // namespace

std::vector<Side> linked_sides(const Problem& problem) {
    std::vector<Side> sides = problem.follower_sides;
    std::erase_if(sides,
                  [&](const Side& side) { return only_on(side.fact->terms, problem.integer); });
    return sides;
}

std::pair<Inequality, Inequality> floor_rows(const Problem& problem, const Side& side,
                                             const Int& r) {
    const Form terms = leader_terms(problem, side.fact->terms);
    return {{terms, side.fact->rhs - r}, negation({terms, side.fact->rhs - r - 1})};
}

std::optional<Barycenter> barycenter_of_cell(const Problem& problem, const Point& point,
                                             const Fraction& level, Meter& meter) {
    Barycenter result;
    std::vector<Inequality> rows{at_most(problem.objective.form, level)};
    for (const Side& side : problem.sides) rows.push_back(*side.fact);
    for (const Side& side : linked_sides(problem)) {
        const Int r =
            (Fraction(side.fact->rhs) - evaluate(leader_terms(problem, side.fact->terms), point))
                .floor();
        auto [weak, strict] = floor_rows(problem, side, r);
        rows.push_back(std::move(weak));
        rows.push_back(std::move(strict));
        result.floors.push_back({side.number, r});
    }
    CellVertices cell(problem, point, std::move(rows), meter);
    if (!cell.find()) return std::nullopt;
    result.point = cell.sum_over_count();
    result.vertices = cell.vertices();
    for (Point& vertex : result.vertices) {
        for (int j = 0; j < problem.size(); ++j) {
            if (problem.integer[j] != 0) vertex.numerators[j] = 0;
        }
    }
    return result;
}

}  // namespace bicert
