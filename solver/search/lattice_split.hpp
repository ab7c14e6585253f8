// Where Lenstra's method cuts a node.
#pragma once

#include <optional>

#include "lattice/flatness.hpp"
#include "proof/ledger.hpp"

namespace bicert {

/// The hyperplane direction = level, and the half-spaces on either side of it.
struct LatticeSplit {
    Form direction;
    Int level;
};

/// Lenstra's dichotomy, applied to the best part of the node: below some objective level, the
/// polyhedron is flat enough to be cut into a few slices, or round enough that its middle slice
/// holds an integer point. `solved` is at the node's optimum, which is not integral.
/// `directions` carries a reduced basis from call to call.
std::optional<LatticeSplit> choose_lattice_split(const ExactSimplex& solved, const Ledger& ledger,
                                                 const Form& objective, Directions& directions);

}  // namespace bicert
