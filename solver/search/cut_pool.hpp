// The ageing of the root's cuts.
#pragma once

#include <optional>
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
    /// After the last solve. If the cuts have made the relaxation much larger and closed little of
    /// its gap, takes them all out, and goes back to the basis and the duals from before them.
    bool drop_if_useless(NodeState& state, Multipliers& duals);

    /// Whether more cuts could pass the checker's limit on the terms that it holds.
    [[nodiscard]] bool is_full(const Ledger& ledger) const;
    [[nodiscard]] const std::vector<Known>& cuts() const { return cuts_; }

private:
    void age_pooled_cuts(NodeState& state);

    struct Uncut {
        double objective;
        Basis basis;
        Multipliers duals;
    };

    int first_cut_ = 0;
    std::optional<Uncut> uncut_;
    std::vector<int> row_ages_;  ///< From first_cut_ on.
    std::vector<Known> cuts_;
    std::vector<int> ages_;
};

}  // namespace bicert
