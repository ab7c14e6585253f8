// Searches a smaller copy of the problem, with the same judge. Variables are fixed where the
// incumbent agrees with the relaxation (Danna, Rothberg and Le Pape, 2005), or without an incumbent
// where the relaxation is integral (Berthold, 2014). The share that is fixed adapts, so that the
// search just about finishes.
#include <algorithm>
#include <array>

#include "mip/minimize.hpp"
#include "mip/techniques.hpp"

namespace bicert {
namespace {

class Neighbourhoods final : public Technique {
    void propose(const Node& node, Proposal& proposal) override {
        if (node.goal.is_neighbourhood) return;
        const int call = calls_++;
        const bool is_guided = !node.best.empty() && call % 3 != 2;
        const bool fixes_all = node.goal.branch_first.empty() || call % 2 == 0;
        const Doubles& centre = is_guided ? node.best : node.point;
        std::vector<std::pair<double, int>> order;
        for (const int j : integer_variables(node, fixes_all)) {
            const double distance = std::abs(node.point[j] - std::rint(centre[j]));
            order.emplace_back((distance > 1e-6 ? 1 : 0) + node.context.dice().uniform(), j);
        }
        std::ranges::sort(order);
        const auto agreeing =
            std::ranges::count_if(order, [](const auto& entry) { return entry.first < 1; });
        double& share = shares_[(is_guided ? 1 : 0) + (fixes_all ? 2 : 0)];
        const auto fixed = static_cast<std::size_t>(
            share <= 1 ? share * static_cast<double>(agreeing)
                       : static_cast<double>(agreeing) +
                             (share - 1) * static_cast<double>(count(order) - agreeing));
        if (5 * fixed < order.size() || fixed == 0) {
            share = std::min(share + 0.2, is_guided ? 1.7 : 1.0);
            return;
        }

        Goal goal = node.goal;
        goal.ceiling = node.ceiling;
        goal.hypothesis.reset();
        goal.stated_ceiling.reset();
        goal.with_proof = goal.is_main = false;
        goal.is_neighbourhood = true;
        for (std::size_t i = 0; i < fixed; ++i) {
            const int j = order[i].second;
            for (const End end : {End::lower, End::upper})
                goal.require(inequality_of({j, end, Int::nearest(centre[j])}));
        }
        Finding finding = minimize(std::move(goal), node.context);
        proposal.solution = std::move(finding.best);
        if (proposal.solution) return;
        share = finding.is_complete
                    ? std::max(share - std::max(0.05, 0.5 * std::abs(1 - share)), 0.3)
                    : std::min(share + 0.1, is_guided ? 1.7 : 1.0);
    }

    /// All of them, or those that the search branches on first.
    static std::vector<int> integer_variables(const Node& node, bool all) {
        std::vector<int> variables;
        for (int j = 0; j < node.domain.size(); ++j) {
            if (node.domain.is_integer(j) && (all || node.goal.branch_first[j] != 0))
                variables.push_back(j);
        }
        return variables;
    }

    int calls_ = 0;
    /// For each kind of call. Up to 1, of the variables that agree; beyond, of the others.
    std::array<double, 4> shares_{1, 1, 1, 1};
};

}  // namespace

std::unique_ptr<Technique> make_neighbourhoods() {
    return std::make_unique<Neighbourhoods>();
}

}  // namespace bicert
