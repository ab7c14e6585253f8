// Cuts from the follower's improving moves: at its optimum, some side stops each of them.
#include "bilevel/team.hpp"
#include "search/intersection_cut.hpp"

namespace bicert {
namespace {

class MoveCuts final : public FollowerTechnique {
public:
    using FollowerTechnique::FollowerTechnique;

    void propose(const Node& node, Proposal& proposal) override {
        if (follower().blocking().is_pure()) return;
        for (const Form& shift : follower().moves().find(node.point, node.box())) {
            Disjunction disjunction =
                follower().analyse(Response::constant(true, shift), node.box());
            const auto cases = follower().cases_excluding(disjunction, node.point);
            if (!cases) continue;
            if (cases->empty())
                return proposal.cuts.push_back(Cut::concluded(std::move(disjunction)));
            std::optional<Inequality> cut =
                cases->size() == 1 ? cases->front() : intersection_cut(node, *cases);
            if (cut)
                return proposal.cuts.push_back(
                    {std::move(*cut), plan::ByResponse{std::move(disjunction)}});
        }
    }
};

}  // namespace

std::unique_ptr<Technique> make_move_cuts(Follower& follower) {
    return std::make_unique<MoveCuts>(follower);
}

}  // namespace bicert
