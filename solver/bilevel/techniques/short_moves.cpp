// A move that needs a small share of every slack stays open to the follower far around the point,
// so each case of its disjunction lies far away. The point need not be integral.
#include "bilevel/team.hpp"

namespace bicert {
namespace {

class ShortMoves final : public FollowerTechnique {
public:
    using FollowerTechnique::FollowerTechnique;

    void propose(const Node& node, Proposal& proposal) override {
        constexpr double largest_share = 0.5;
        constexpr double shrinking = 0.25;
        if (!is_integer_ || follower().blocking().is_pure()) return;
        QuickFollower& quick = follower().quick();
        std::optional<Reply> move;
        for (double share = largest_share; share > 1 / DualSimplex::far; share *= shrinking) {
            quick.set_moves_from(node.point, share);
            std::optional<Reply> shorter = quick.solve(0, node.parameters().move_nodes);
            if (!shorter) break;
            move = std::move(shorter);
        }
        if (!move) return;
        const Form shift = to_form(nearby_point(move->values).numerators);
        follower().moves().learn(shift, node.point);
        proposal.branching = follower().branching_by(Response::constant(true, shift), node);
    }

private:
    bool is_integer_ = problem().has_integer_follower();
};

}  // namespace

std::unique_ptr<Technique> make_short_moves(Follower& follower) {
    return std::make_unique<ShortMoves>(follower);
}

}  // namespace bicert
