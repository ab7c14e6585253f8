// Cuts from the follower's known improving moves: at its optimum, some side stops each of them.
#include "bilevel/responses/move_cut.hpp"
#include "bilevel/team.hpp"

namespace bicert {
namespace {

class MoveCuts final : public FollowerTechnique {
public:
    using FollowerTechnique::FollowerTechnique;

    void propose(const Node& node, Proposal& proposal) override {
        constexpr int most_failures = 10;
        if (follower().blocking().is_pure()) return;
        const int wanted =
            node.is_root ? node.parameters().cuts_per_round : node.parameters().move_cuts_per_node;
        for (const Form& shift :
             follower().moves().open_at(node.point, node.box(), wanted + most_failures)) {
            if (count(proposal.cuts) >= wanted) return;
            if (std::optional<Cut> cut = cut_by_move(shift, node, follower()))
                proposal.cuts.push_back(std::move(*cut));
        }
    }
};

}  // namespace

std::unique_ptr<Technique> make_move_cuts(Follower& follower) {
    return std::make_unique<MoveCuts>(follower);
}

}  // namespace bicert
