// Balas's intersection cut, as a suggestion that the search then proves.
#pragma once

#include <optional>
#include <vector>

#include "search/node.hpp"

namespace bicert {

/// The node's point breaks each alternative. Within the cone of its tight constraints,
/// every point that meets one of them satisfies the returned cut, up to floating-point error.
/// Empty if rounding to small integers leaves the cut too shallow.
std::optional<Inequality> intersection_cut(const Node& node,
                                           const std::vector<Inequality>& alternatives);

}  // namespace bicert
