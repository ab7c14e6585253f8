// If only one side can stop an improving move, it does. That fixes a variable whose every unit the
// follower would exchange for a better one, and fills each row that it would fill.
#include "bilevel/responses/move_cut.hpp"
#include "bilevel/team.hpp"

namespace bicert {
namespace {

class ForcedMoves final : public FollowerTechnique {
public:
    using FollowerTechnique::FollowerTechnique;

    void propose(const Node& node, Proposal& proposal) override {
        if (follower().blocking().is_pure()) return;
        for (const Form& shift : follower().moves().nearly_open(node.box())) {
            node.context.spend(500);
            std::optional<Cut> cut = cut_by_move(shift, node, follower());
            if (cut && !node.box().implies(cut->inequality) &&
                proposed_.insert(hash_of(shift)).second)
                proposal.cuts.push_back(std::move(*cut));
        }
    }

private:
    std::set<std::size_t> proposed_;
};

}  // namespace

std::unique_ptr<Technique> make_forced_moves(Follower& follower) {
    return std::make_unique<ForcedMoves>(follower);
}

}  // namespace bicert
