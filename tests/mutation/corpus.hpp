// The valid certificates that the mutants start from.
#pragma once

#include <cstdint>
#include <vector>

#include "mutation/damage.hpp"

namespace bicert::testing {

/// Short certificates of every status and with every part, each with its enumerable model.
std::vector<Submission> make_corpus(std::uint64_t seed);

}  // namespace bicert::testing
