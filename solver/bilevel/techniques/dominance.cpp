// Variables that the follower can put at their best bounds all at once, whatever the others are.
// The conclusion of that one response leaves each of them no room.
#include <algorithm>

#include "bilevel/team.hpp"

namespace bicert {
namespace {

class Dominance final : public FollowerTechnique {
public:
    using FollowerTechnique::FollowerTechnique;

    void propose(const Node& node, Proposal& proposal) override {
        const Box& box = node.box();
        pull_.assign(problem().size(), 0);
        is_idle_ = problem().follower;
        for (const auto& [j, cost] : problem().psi) {
            is_idle_[j] = 0;
            if (box.has(j, least_end(cost)) && !box.is_fixed(j)) pull_[j] = cost.sign();
        }
        // A variable that stays may break a side that held while it moved.
        constexpr int most_passes = 30;
        for (int pass = 0;; ++pass) {
            if (pass == most_passes) return;
            bool has_changed = false;
            for (const Side& side : problem().follower_sides) {
                node.context.spend(10 + 4 * side.fact->terms.size());
                if (is_kept(*side.fact, box)) continue;
                has_changed = true;
                if (enlist_idle_variables(*side.fact, box)) continue;
                for (const auto& [j, value] : side.fact->terms) {
                    if (value.sign() == -pull_[j]) pull_[j] = 0;
                }
            }
            if (!has_changed) break;
        }
        Response response{true, 1, {}};
        for (int j = 0; j < problem().size(); ++j) {
            if (pull_[j] != 0)
                response.coordinates.push_back({j, {{{j, -1}}, box.bound(j, least_end(pull_[j]))}});
        }
        if (std::ranges::any_of(problem().psi,
                                [&](const Entry& cost) { return pull_[cost.index] != 0; }))
            proposal.cuts.push_back(Cut::concluded(follower().analyse(std::move(response), box)));
    }

private:
    /// Whether no move raises the side, or it holds in the whole box once they are made.
    [[nodiscard]] bool is_kept(const Inequality& side, const Box& box) const {
        const auto raises = [&](const Entry& term) {
            return term.value.sign() == -pull_[term.index];
        };
        if (std::ranges::none_of(side.terms, raises)) return true;
        Int greatest;
        for (const auto& [j, value] : side.terms) {
            const End end =
                (pull_[j] != 0 ? pull_[j] > 0 : value.sign() < 0) ? End::lower : End::upper;
            if (!box.has(j, end)) return false;
            greatest.add_product(value, box.bound(j, end));
        }
        return greatest <= side.rhs;
    }

    /// Variables that cost nothing move too, if that mends the side. Each is asked only once.
    bool enlist_idle_variables(const Inequality& side, const Box& box) {
        std::vector<int> enlisted;
        for (const auto& [j, value] : side.terms) {
            if (is_idle_[j] == 0 || !box.has(j, least_end(value))) continue;
            pull_[j] = value.sign();
            enlisted.push_back(j);
        }
        const bool is_mended = !enlisted.empty() && is_kept(side, box);
        for (const int j : enlisted) {
            if (is_mended) {
                is_idle_[j] = 0;
            } else {
                pull_[j] = 0;
            }
        }
        return is_mended;
    }

    std::vector<int> pull_;  ///< 1 for a variable that moves down, -1 up, and 0 if it stays.
    Flags is_idle_;
};

}  // namespace

std::unique_ptr<Technique> make_dominance(Follower& follower) {
    return std::make_unique<Dominance>(follower);
}

}  // namespace bicert
