// Searches for an improving move that is open at the node's point, fractional or not, and learns
// it.
#include "bilevel/responses/move_cut.hpp"
#include "bilevel/team.hpp"

namespace bicert {
namespace {

class NewMoves final : public FollowerTechnique {
public:
    using FollowerTechnique::FollowerTechnique;

    void propose(const Node& node, Proposal& proposal) override {
        if (follower().blocking().is_pure()) return;
        QuickFollower& quick = follower().quick();
        quick.set_moves_from(node.point, 1, true);
        const std::optional<Reply> move = quick.solve(0, node.parameters().move_nodes);
        if (!move) return;
        const Form shift = to_form(nearby_point(move->values).numerators);
        for (const Form& part : follower().moves().learn(shift, node.point)) {
            if (std::optional<Cut> cut = cut_by_move(part, node, follower()))
                proposal.cuts.push_back(std::move(*cut));
        }
    }
};

}  // namespace

std::unique_ptr<Technique> make_new_moves(Follower& follower) {
    return std::make_unique<NewMoves>(follower);
}

}  // namespace bicert
