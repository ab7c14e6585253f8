// The bilevel technique for models whose numbers suit floating point.
#pragma once

#include <map>
#include <optional>

#include "bilevel/blocking.hpp"
#include "bilevel/local_moves.hpp"
#include "bilevel/quick_follower.hpp"
#include "bilevel/referee.hpp"

namespace bicert {

/// Responds to the solutions of the floating-point simplex, so that few nodes reach the referee.
class BranchAndCut final : public Referee {
public:
    BranchAndCut(const Problem& problem, Observations& observations);

    Step at_root(Explorer& explorer) override;
    Step at_estimate(Explorer& explorer, std::vector<int>& candidates) override;

private:
    Step fix_dominated(Explorer& explorer);
    Step cut_by_blocking(Explorer& explorer);

    Step cut_by_local_move(Explorer& explorer);

    Step branch_on_short_move(Explorer& explorer);
    [[nodiscard]] Doubles leader_values(const Doubles& point) const;
    Step answer_leader(Explorer& explorer);
    void try_reply(Explorer& explorer, const Reply& reply, const Doubles& leader);
    std::optional<Reply> reply_to(Explorer& explorer, const Doubles& leader);
    std::optional<Response> response_from(Explorer& explorer, const Reply& reply,
                                          const Doubles& leader);
    [[nodiscard]] std::optional<std::vector<Inequality>> cases_excluding(
        const Disjunction& disjunction, const Doubles& point) const;
    Step branch_if_cut_off(Explorer& explorer, Response response);
    [[nodiscard]] double follower_cost(const Doubles& point) const;

    LocalMoves local_moves_;
    QuickFollower quick_;
    std::optional<Blocking> blocking_;
    std::map<Doubles, std::optional<Reply>> replies_;  ///< By the linking variables' values.
};

}  // namespace bicert
