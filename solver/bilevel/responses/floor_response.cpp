#include "bilevel/responses/floor_response.hpp"

#include <algorithm>

#include "lattice/flatness.hpp"
#include "mip/minimize.hpp"

namespace bicert {
namespace {

/// The follower's improving moves w, in the coordinates y = G·w of a reduced basis G:
/// rows[i]·y <= rooms[i], where the rooms are affine in the variables.
class ImprovingMoves {
public:
    ImprovingMoves(const Problem& problem, const Point& point, Context& context)
        : context_(context),
          point_(point),
          integer_(problem.integer),
          directions_(problem.follower) {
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

    [[nodiscard]] IntVector coordinates(const Form& shift) const {
        IntVector move(size());
        for (const auto& [j, value] : shift) move[column_of(j)] = value;
        IntVector result;
        for (const IntVector& direction : directions_.rows) result.push_back(dot(direction, move));
        return result;
    }

    /// The move with these first coordinates and floors for the rest.
    std::optional<FloorMove> generalize(IntVector values, bool may_define) {
        std::vector<Affine> functions;
        for (const Int& value : values) functions.push_back({{}, value});
        while (count(functions) < size()) {
            if (!extend(functions, values, may_define)) return std::nullopt;
        }
        return move(functions);
    }

private:
    /// Extends the first coordinates, as functions and by their values at the point, by one more.
    bool extend(std::vector<Affine>& functions, IntVector& values, bool may_define) {
        const std::vector<Inequality> rows = slice(values);
        std::optional<Ceiling> best;
        for (const int sign : {1, -1}) {
            std::optional<Ceiling> ceiling = least_value(rows, functions, sign);
            if (ceiling && (!best || (ceiling->is_affine && !best->is_affine)))
                best = std::move(ceiling);
        }
        if (!best || (!best->is_affine && !may_define)) return false;
        const std::optional<Int> reached = least_integer_value(rows, count(values), best->sign);
        if (!reached) return false;

        // sign * y = offset - floor(dividend / divisor)
        const Int floor = (evaluate(best->dividend, point_) / Fraction(best->divisor)).floor();
        Affine rounded{divided(best->dividend.terms, best->is_affine ? best->divisor : 1),
                       floor_div(best->dividend.constant, best->divisor)};
        if (!best->is_affine) {
            rounded = {{{count(integer_), 1}}, 0};
            floors_.push_back({best->dividend, best->divisor});
            integer_.push_back(1);
            point_.numerators.push_back(floor * point_.denominator);
        }
        Affine function{{}, (*reached + floor) * best->sign};
        add_to(function, -best->sign, rounded);
        functions.push_back(std::move(function));
        values.push_back(*reached * best->sign);
        return true;
    }

    [[nodiscard]] FloorMove move(const std::vector<Affine>& functions) const {
        Response result{true, 1, {}};
        for (int c = 0; c < size(); ++c) {
            Affine value;
            for (int i = 0; i < size(); ++i) add_to(value, inverse_[c][i], functions[i]);
            if (value != Affine{})
                result.coordinates.push_back({directions_.variables[c], std::move(value)});
        }
        return {floors_, std::move(result)};
    }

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
                {to_form(rest), evaluate(rooms_[i], point_).floor() - dot(fixed, rows_[i])});
        }
        return rows;
    }

    [[nodiscard]] ExactSimplex simplex_on(const std::vector<Inequality>& rows) const {
        ExactSimplex simplex({}, Box(size()), context_.meter());
        for (const Inequality& row : rows) simplex.add_row(&row);
        return simplex;
    }

    /// By duality the least value is a fixed combination of the rooms of the tight rows.
    [[nodiscard]] std::optional<Ceiling> least_value(const std::vector<Inequality>& rows,
                                                     const std::vector<Affine>& functions,
                                                     int sign) const {
        ExactSimplex simplex = simplex_on(rows);
        if (simplex.minimize({{count(functions), sign}}) != ExactSimplex::Outcome::optimal)
            return std::nullopt;
        Ceiling ceiling{sign, {}, simplex.determinant()};
        for (const auto& [row, weight] : simplex.multipliers()) {
            add_to(ceiling.dividend, weight, rooms_[row]);
            for (int i = 0; i < count(functions); ++i)
                add_to(ceiling.dividend, -weight * rows_[row][i], functions[i]);
        }
        const bool is_integer = only_on(ceiling.dividend.terms, integer_);
        Int common = gcd(content(ceiling.dividend.terms), ceiling.divisor);
        if (!is_integer) common = gcd(common, ceiling.dividend.constant);
        ceiling.dividend = {divided(ceiling.dividend.terms, common),
                            floor_div(ceiling.dividend.constant, common)};
        ceiling.divisor = floor_div(ceiling.divisor, common);
        ceiling.is_affine = is_integer && ceiling.divisor == 1;
        return ceiling;
    }

    [[nodiscard]] std::optional<Int> least_integer_value(const std::vector<Inequality>& rows,
                                                         int coordinate, int sign) const {
        Flags integer(size(), 1);
        std::fill_n(integer.begin(), coordinate, 0);
        Goal goal(std::move(integer), 0);
        goal.branching = Branching::lattice;
        goal.objective.form = {{coordinate, sign}};
        for (const Inequality& row : rows) goal.require(row);
        const Finding finding = minimize_fully(std::move(goal), context_);
        if (!finding.best) return std::nullopt;
        return finding.best->value.number.floor();
    }

    Context& context_;
    Point point_;  ///< With the values of the floors so far.
    Flags integer_;
    std::vector<Floor> floors_;
    Directions directions_;
    IntMatrix inverse_;
    IntMatrix rows_;
    std::vector<Affine> rooms_;
    int data_bits_ = 1;
};

/// How many earlier moves must share a slice of this dimension before floors take it over. Each
/// floor is one more dimension for the main search, so wider slices must wait longer.
int patience(int dimension) {
    return dimension * dimension * dimension + 3;
}

}  // namespace

std::optional<FloorMove> generalize_shift(const Problem& problem, const Point& point,
                                          const Form& shift, const std::vector<Form>& earlier,
                                          Context& context) {
    constexpr int least_family = 2;
    if (count(earlier) < least_family) return std::nullopt;
    ImprovingMoves moves(problem, point, context);
    const IntVector values = moves.coordinates(shift);
    std::vector<int> sharing(moves.size() + 1);  // By the number of leading coordinates shared.
    for (const Form& move : earlier) {
        const IntVector other = moves.coordinates(move);
        const auto shared = std::ranges::mismatch(values, other).in1 - values.begin();
        for (int k = 0; k <= shared; ++k) ++sharing[k];
    }
    for (int kept = 0; kept < moves.size(); ++kept) {
        // A move that needs no new variable costs the search nothing, so it need not wait.
        if (sharing[kept] < least_family) break;
        const bool may_define = sharing[kept] >= patience(moves.size() - kept);
        if (std::optional<FloorMove> move =
                moves.generalize({values.begin(), values.begin() + kept}, may_define))
            return move;
    }
    return std::nullopt;
}

}  // namespace bicert
