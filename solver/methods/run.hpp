// From the options and numbers of the public interface to those of the search.
#pragma once

#include <vector>

#include "bicert/solve.hpp"
#include "numbers/linear.hpp"
#include "search/limits.hpp"

namespace bicert {

/// Throws std::invalid_argument for an option out of range.
void apply_options(const Options& options, Limits& limits);

Point to_point(const std::vector<Rational>& values);

}  // namespace bicert
