// The ageing of the root's cuts.
#pragma once

#include <vector>

#include "search/node_state.hpp"

namespace bicert {

/// A cut that stays slack leaves the relaxation for the pool, where the checker still holds it and
/// any node can take it back without a proof. One that stays unused there is forgotten.
class CutPool {
public:
    /// The rows that the ledger has now are no cuts.
    void start(const Ledger& ledger);
    /// After each solve of the root's relaxation, whose `duals` keep their rows and follow them to
    /// their new positions. Returns whether rows were taken out, so that it must be solved again.
    bool age(NodeState& state, Multipliers& duals, bool is_last_round);

    [[nodiscard]] const std::vector<Known>& cuts() const { return cuts_; }

private:
    void age_pooled_cuts(NodeState& state);

    int first_cut_ = 0;
    std::vector<int> row_ages_;  ///< From first_cut_ on.
    std::vector<Known> cuts_;
    std::vector<int> ages_;
};

}  // namespace bicert
