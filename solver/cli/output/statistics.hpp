// What each technique of the search cost and gave, for --statistics.
#pragma once

#include <string>
#include <vector>

#include "bicert/solve.hpp"
#include "cli/output/json.hpp"

namespace bicert::cli {

using Statistics = std::vector<TechniqueStatistics>;

std::string statistics_table(const Statistics& statistics);

/// A list of objects with `name`, `calls`, `seconds` and `yield`.
Json statistics_json(const Statistics& statistics);

/// Adds up the entries of the same name, and appends the others.
void add_statistics(Statistics& total, const Statistics& more);

}  // namespace bicert::cli
