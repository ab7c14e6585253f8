// Guesses the simple fractions behind doubles.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "numbers/linear.hpp"

namespace bicert {

/// A small positive integer, at most `largest`, whose products with all the values are integers
/// to about nine digits.
std::optional<std::int64_t> common_denominator(std::span<const double> values,
                                               std::int64_t largest);

/// The point over such a denominator.
std::optional<Point> simple_point(std::span<const double> values);

}  // namespace bicert
