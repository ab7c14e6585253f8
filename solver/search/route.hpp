// The forms that the main search can take.
#pragma once

namespace bicert {

/// A subtree makes sense only to the route that made it. Checkpoints hold these numbers.
enum class Route : char { branch_and_cut = 0, value = 1, lattice = 2 };

}  // namespace bicert
