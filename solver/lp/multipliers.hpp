// Integer multipliers from the floating-point simplex's weights.
#pragma once

#include <optional>
#include <span>

#include "lp/combination.hpp"
#include "lp/dual_simplex.hpp"

namespace bicert {

/// The simplex's last weights as short integers, such that the combination has a finite minimum
/// over the box. `rows` and `objective` are those that the simplex was given. Rounding may lose
/// `margin`, in the scale of the simplex; 0 asks for all the precision there is. Nothing is
/// returned if no such combination is found, or if the meter says stop.
std::optional<Multipliers> integer_multipliers(DualSimplex& simplex,
                                               std::span<const Inequality* const> rows,
                                               const Box& box, const Form& objective, double margin,
                                               Meter& meter);

}  // namespace bicert
