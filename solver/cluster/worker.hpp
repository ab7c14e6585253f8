// A rank other than 0.
#pragma once

#include <atomic>

#include "cluster/link.hpp"

namespace bicert {

/// Dives into the subtrees that rank 0 sends, until it says quit. Faults go to rank 0, and so does
/// the request to stop once `cancel` is true.
void work_for_rank_zero(Link& link, const std::atomic<bool>* cancel);

}  // namespace bicert
