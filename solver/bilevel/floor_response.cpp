#include "bilevel/floor_response.hpp"

#include <algorithm>

#include "lattice/flatness.hpp"
#include "search/search.hpp"

namespace bicert {
namespace {

Fraction affine_value(const Affine& affine, const Point& point) {
    return evaluate(affine.terms, point) + affine.constant;
}

/// The follower's improving moves w, in the coordinates y = G·w of a reduced basis G:
/// rows[i]·y <= rooms[i], where the rooms are affine in the variables.
class ImprovingMoves {
public:
    ImprovingMoves(const Problem& problem, const Point& point)
        : point_(point), directions_(problem.follower) {
        std::vector<Form> rows{problem.psi};
        rooms_.push_back({{}, -1});
        for (const Side& side : problem.follower_sides) {
            rows.push_back(follower_terms(problem, side.fact->terms));
            rooms_.push_back({scaled(side.fact->terms, -1), side.fact->rhs});
        }
        for (const Form& row : rows) {
            IntVector& dense = rows_.emplace_back(size());
            for (const Entry& entry : row) dense[column_of(entry.index)] = entry.value;
            data_bits_ = std::max(data_bits_, coefficient_bits(row));
        }
        const std::vector<Inequality> polyhedron = slice({});
        ExactSimplex simplex = simplex_on(polyhedron);
        simplex.minimize({});
        Directions reduced(Flags(size(), 1));
        enclose(simplex, reduced.variables, data_bits_);
        flatten(reduced, simplex);
        directions_.rows = reduced.rows;
        inverse_ = unimodular_inverse(directions_.rows);
        rows_ = product(rows_, inverse_);
    }

    [[nodiscard]] int size() const { return count(directions_.variables); }

    /// The coordinates of the move that a shift makes at the point.
    [[nodiscard]] IntVector coordinates(const Response& shift) const {
        IntVector move(size());
        for (const auto& [j, value] : shift.coordinates)
            move[column_of(j)] = affine_value(value, point_).floor();
        IntVector result;
        for (const IntVector& direction : directions_.rows) result.push_back(dot(direction, move));
        return result;
    }

    /// Extends the first coordinates, as functions and by their values at the point, by one more.
    bool extend(std::vector<Affine>& functions, IntVector& values, Ledger& ledger, Limits& limits) {
        const std::vector<Inequality> rows = slice(values);
        std::optional<Ceiling> best;
        for (const int sign : {1, -1}) {
            std::optional<Ceiling> ceiling =
                least_value(rows, functions, sign, ledger.context().integer);
            if (ceiling && (!best || (ceiling->is_affine && !best->is_affine)))
                best = std::move(ceiling);
        }
        if (!best) return false;
        const std::optional<Int> reached =
            least_integer_value(rows, count(values), best->sign, limits);
        if (!reached) return false;

        // sign * y = offset - floor(dividend / divisor)
        const Int floor = (affine_value(best->dividend, point_) / Fraction(best->divisor)).floor();
        Affine rounded{divided(best->dividend.terms, best->is_affine ? best->divisor : 1),
                       floor_div(best->dividend.constant, best->divisor)};
        if (!best->is_affine) {
            rounded = {{{ledger.define(best->dividend, best->divisor), 1}}, 0};
            point_.numerators.push_back(floor * point_.denominator);
        }
        Affine function{{}, (*reached + floor) * best->sign};
        add_to(function, -best->sign, rounded);
        functions.push_back(std::move(function));
        values.push_back(*reached * best->sign);
        return true;
    }

    [[nodiscard]] Response response(const std::vector<Affine>& functions) const {
        Response result{true, 1, {}};
        for (int c = 0; c < size(); ++c) {
            Affine value;
            for (int i = 0; i < size(); ++i) add_to(value, inverse_[c][i], functions[i]);
            if (value != Affine{})
                result.coordinates.push_back({directions_.variables[c], std::move(value)});
        }
        return result;
    }

private:
    /// The least value of sign * y is -dividend / divisor, within the optimal basis.
    struct Ceiling {
        int sign = 1;
        Affine dividend;
        Int divisor;
        bool is_affine = false;  ///< The floor needs no variable of its own.
    };

    [[nodiscard]] int column_of(int variable) const {
        return static_cast<int>(std::ranges::lower_bound(directions_.variables, variable) -
                                directions_.variables.begin());
    }

    /// The rows at the point, with the first coordinates put in.
    [[nodiscard]] std::vector<Inequality> slice(const IntVector& fixed) const {
        std::vector<Inequality> rows;
        for (int i = 0; i < count(rows_); ++i) {
            IntVector rest = rows_[i];
            std::fill_n(rest.begin(), fixed.size(), 0);
            rows.push_back(
                {to_form(rest), affine_value(rooms_[i], point_).floor() - dot(fixed, rows_[i])});
        }
        return rows;
    }

    [[nodiscard]] ExactSimplex simplex_on(const std::vector<Inequality>& rows) const {
        ExactSimplex simplex({}, Box(size()));
        for (const Inequality& row : rows) simplex.add_row(&row);
        return simplex;
    }

    /// By duality the least value is a fixed combination of the rooms of the tight rows.
    [[nodiscard]] std::optional<Ceiling> least_value(const std::vector<Inequality>& rows,
                                                     const std::vector<Affine>& functions, int sign,
                                                     const Flags& integer) const {
        ExactSimplex simplex = simplex_on(rows);
        if (simplex.minimize({{count(functions), sign}}) != ExactSimplex::Outcome::optimal)
            return std::nullopt;
        Ceiling ceiling{sign, {}, simplex.determinant()};
        for (const auto& [row, weight] : simplex.multipliers()) {
            add_to(ceiling.dividend, weight, rooms_[row]);
            for (int i = 0; i < count(functions); ++i)
                add_to(ceiling.dividend, -weight * rows_[row][i], functions[i]);
        }
        const bool is_integer = only_on(ceiling.dividend.terms, integer);
        Int common = gcd(content(ceiling.dividend.terms), ceiling.divisor);
        if (!is_integer) common = gcd(common, ceiling.dividend.constant);
        ceiling.dividend = {divided(ceiling.dividend.terms, common),
                            floor_div(ceiling.dividend.constant, common)};
        ceiling.divisor = floor_div(ceiling.divisor, common);
        ceiling.is_affine = is_integer && ceiling.divisor == 1;
        return ceiling;
    }

    [[nodiscard]] std::optional<Int> least_integer_value(const std::vector<Inequality>& rows,
                                                         int coordinate, int sign,
                                                         Limits& limits) const {
        Flags integer(size(), 1);
        std::fill_n(integer.begin(), coordinate, 0);
        Goal goal(std::move(integer), 0);
        goal.branching = Branching::lattice;
        goal.objective.form = {{coordinate, sign}};
        for (const Inequality& row : rows) goal.require(row);
        const Finding finding = minimize(std::move(goal), limits);
        if (!finding.best) return std::nullopt;
        return finding.best->value.number.floor();
    }

    Point point_;
    Directions directions_;
    IntMatrix inverse_;
    IntMatrix rows_;
    std::vector<Affine> rooms_;
    int data_bits_ = 1;
};

/// How many earlier moves must share a slice of this dimension before floors take it over. Each
/// floor is one more dimension for the main search, so wider slices must wait longer.
int patience(int dimension) {
    return dimension * dimension * dimension + 1;
}

}  // namespace

Response generalize_shift(const Problem& problem, const Point& point, const Form& shift,
                          const std::vector<Response>& earlier, Ledger& ledger, Limits& limits) {
    Response constant = Response::constant(true, shift);
    if (count(earlier) < patience(1)) return constant;
    ImprovingMoves moves(problem, point);
    IntVector values = moves.coordinates(constant);
    std::vector<int> sharing(moves.size() + 1);  // By the number of leading coordinates shared.
    for (const Response& response : earlier) {
        const IntVector other = moves.coordinates(response);
        const auto shared = std::ranges::mismatch(values, other).in1 - values.begin();
        for (int k = 0; k <= shared; ++k) ++sharing[k];
    }
    int kept = 0;
    while (kept < moves.size() && sharing[kept] < patience(moves.size() - kept)) ++kept;
    if (kept == moves.size()) return constant;

    values.resize(kept);
    std::vector<Affine> functions;
    for (const Int& value : values) functions.push_back({{}, value});
    while (count(functions) < moves.size()) {
        if (!moves.extend(functions, values, ledger, limits)) return constant;
    }
    return moves.response(functions);
}

}  // namespace bicert
