// Carries out the plan of a cut's proof.
#pragma once

#include "search/cut.hpp"
#include "search/node_state.hpp"

namespace bicert {

enum class Proved {
    nothing,       ///< The plan failed, and left no trace.
    cut,           ///< The ledger knows the cut.
    contradiction  ///< The node's own scope is refuted.
};

/// If it throws Interrupted, the node is as it was.
Proved prove(const Cut& cut, NodeState& state);

}  // namespace bicert
