// Interdiction: responses that give up whatever the leader blocks (Fischetti et al. 2019).
#pragma once

#include <optional>
#include <vector>

#include "bilevel/follower/quick_follower.hpp"
#include "proof/response.hpp"

namespace bicert {

/// A follower's variable x >= 0 is *blocked* by a leader's binary z if a side in just these two
/// forces x to 0 when z is 1, and *yielding* if lowering it breaks no other side. From a reply x̂,
/// the response x̂ * (1 - z) on such variables stays open whatever the leader blocks.
class Blocking {
public:
    Blocking(const Problem& problem, Context& context);

    /// Whether all the leader does to an integer follower is to block yielding variables. Every
    /// reply then gives a cut, with no cases.
    [[nodiscard]] bool is_pure() const { return is_pure_; }

    /// The reply as a response that gives up what is blocked.
    [[nodiscard]] Response withdrawing(const Doubles& reply, const Box& box) const;

    /// For pure blocking: a reply whose cut the relaxed point breaks by more than `margin`.
    std::optional<Reply> separate(const Doubles& point, const Box& box, double margin);

private:
    struct Item {
        int variable = 0;
        double weight = 0;
        double profit = 0;
        double efficiency = 0;
    };

    void find_blockers(const Box& box);
    void find_knapsack(const std::vector<const Inequality*>& shared_rows);
    std::optional<Reply> pack(double ceiling);
    void pack_from(int next, double room, double profit);

    const Problem& problem_;
    Context& context_;
    std::vector<int> blocker_;  ///< By variable; -1 unless it is blocked and yielding.
    bool is_pure_ = false;
    Doubles psi_;
    Doubles costs_;  ///< ψ, discounted by how far each variable is blocked.

    /// A follower of binaries in one packing row is solved directly, and others by `general_`.
    std::vector<Item> items_;
    double capacity_ = 0;
    Flags packed_;
    Flags best_packed_;
    double best_profit_ = 0;
    int steps_left_ = 0;
    std::optional<QuickFollower> general_;
};

}  // namespace bicert
