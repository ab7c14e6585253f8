// The integer directions in which a polyhedron is thin, after Lenstra.
#pragma once

#include <optional>
#include <vector>

#include "lattice/reduction.hpp"
#include "lp/exact_simplex.hpp"

namespace bicert {

/// A basis of the integer linear forms in some of the variables.
struct Directions {
    std::vector<int> variables;
    IntMatrix rows;  ///< Unimodular, with one column for each of `variables`.

    Directions() = default;
    /// The coordinates of the flagged variables.
    explicit Directions(const Flags& chosen);

    [[nodiscard]] Form form(int row) const { return spread(rows[row]); }
    [[nodiscard]] Form spread(const IntVector& coefficients) const;
};

/// The closed range of one direction over a polyhedron.
struct Extent {
    int direction = 0;
    Fraction low;
    Fraction high;
};

/// Cuts off an unbounded polyhedron far from the solved vertex, so that directions in which it
/// recedes count as very wide.
void enclose(ExactSimplex& polyhedron, const std::vector<int>& variables, int data_bits);

/// Reduces the directions against the width of a non-empty polyhedron that is bounded in their
/// variables: the first is within a factor of the flattest that depends on the dimension alone.
/// Directions that were reduced for a similar polyhedron make this quick.
void flatten(Directions& directions, ExactSimplex& polyhedron);

/// The first direction that is not constant and integral on the polyhedron.
std::optional<Extent> first_unsettled(const Directions& directions, ExactSimplex& polyhedron);

}  // namespace bicert
