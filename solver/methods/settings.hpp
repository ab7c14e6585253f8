// The parameters and techniques as users list and set them.
#pragma once

#include <string>
#include <vector>

#include "bicert/solve.hpp"
#include "context/context.hpp"

namespace bicert {

/// Throws std::invalid_argument for an unknown name or a value out of range.
void apply_setting(const std::string& name, const std::string& value, Parameters& parameters);

/// One entry for each technique, in the order of the lists.
std::vector<TechniqueStatistics> statistics_of(const Run& run);

}  // namespace bicert
