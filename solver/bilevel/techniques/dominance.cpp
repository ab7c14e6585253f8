// A variable whose every side but its bound pulls the way that ψ does is at that bound.
#include "bilevel/team.hpp"

namespace bicert {
namespace {

class Dominance final : public FollowerTechnique {
public:
    using FollowerTechnique::FollowerTechnique;

    void propose(const Node& node, Proposal& proposal) override {
        if (node.round > 0) return;
        const int size = problem().size();
        std::vector<int> pull(size);
        for (const Entry& entry : problem().psi) pull[entry.index] = entry.value.sign();
        std::vector<const Inequality*> stop(size);
        for (const Side& side : problem().follower_sides) {
            for (const auto& [j, value] : side.fact->terms) {
                if (value.sign() != -pull[j]) continue;
                const bool is_bound =
                    side.fact->terms.size() == 1 && abs(value) == 1 && stop[j] == nullptr;
                if (is_bound) stop[j] = side.fact.get();
                if (!is_bound) pull[j] = 0;
            }
        }
        // One response moves them all; the conclusion then leaves each of them no room.
        Response response{true, 1, {}};
        const Box& box = node.box();
        for (int j = 0; j < size; ++j) {
            if (pull[j] == 0 || stop[j] == nullptr) continue;
            const Int bound = stop[j]->rhs * -pull[j];
            const End end = pull[j] > 0 ? End::lower : End::upper;
            if (box.has(j, end) && box.bound(j, end) == bound)
                response.coordinates.push_back({j, {{{j, -1}}, bound}});
        }
        if (!response.coordinates.empty())
            proposal.cuts.push_back(Cut::concluded(follower().analyse(std::move(response), box)));
    }
};

}  // namespace

std::unique_ptr<Technique> make_dominance(Follower& follower) {
    return std::make_unique<Dominance>(follower);
}

}  // namespace bicert
