// The options of the commands that run a search.
#pragma once

#include <string>
#include <vector>

#include "bicert/solve.hpp"
#include "cli/program/command.hpp"

namespace bicert::cli {

/// `own`, followed by the limits, --threads, --set, --statistics and --quiet.
std::vector<Option> with_search_options(std::vector<Option> own);

/// Reads those options, and --epsilon, --method and --checkpoint-every where the command has them.
/// Unless --quiet is given, progress goes to standard error.
Options search_options(const Arguments& arguments);

/// The value of an option that takes an exact number. Throws UsageError.
Rational rational_argument(const Arguments& arguments, const std::string& name);

}  // namespace bicert::cli
