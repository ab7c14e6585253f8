// Which of a round's cuts are worth a row.
#pragma once

#include <vector>

#include "search/node.hpp"

namespace bicert {

/// The positions of the deepest cuts at the node's point, leaving out each that is nearly parallel
/// to a deeper one.
std::vector<int> select_cuts(const std::vector<const Inequality*>& cuts, const Node& node);

/// By how much the point breaks the inequality, over the length of its terms that are not fixed.
double depth_of(const Inequality& cut, const Node& node);

}  // namespace bicert
