// Gomory's mixed integer cuts: the rounding cut of each fractional variable's row of the tableau.
#include <algorithm>

#include "mip/cuts/rounding.hpp"
#include "mip/techniques.hpp"

namespace bicert {
namespace {

class Gomory final : public Technique {
    void propose(const Node& node, Proposal& proposal) override {
        constexpr double least_fraction = 0.02;
        if (!node.is_root) return;
        std::vector<std::pair<double, int>> ranking;
        for (const int j : node.fractional) {
            const double distance = std::abs(node.point[j] - std::rint(node.point[j]));
            if (distance > least_fraction) ranking.emplace_back(-distance, j);
        }
        std::ranges::sort(ranking);
        ranking.resize(std::min(count(ranking), node.parameters().cuts_per_round));
        const int longest = longest_cut(node);
        DualSimplex& simplex = node.relaxation.simplex();
        Doubles row;
        for (const auto& entry : ranking) {
            node.context.spend(6 * node.point.size());
            row.assign(node.point.size(), 0.0);
            row[entry.second] = 1;
            FloatForm weights;
            for (const auto& [tight, weight] : simplex.eliminate(row)) {
                if (std::abs(weight) > 1e-11)
                    weights.push_back(
                        {tight, std::ldexp(weight, -simplex.matrix().exponent(tight))});
            }
            if (length_of(row, node) > longest) continue;
            std::optional<Cut> cut = rounding_cut(node, std::move(weights));
            if (cut && count(cut->inequality.terms) <= longest)
                proposal.cuts.push_back(std::move(*cut));
        }
    }

    /// The terms that rounding does not remove.
    static int length_of(const Doubles& row, const Node& node) {
        int length = 0;
        for (int j = 0; j < count(row); ++j) {
            if (std::abs(row[j]) < 1e-9 || node.domain.is_fixed(j)) continue;
            length += static_cast<int>(!node.domain.is_integer(j) || is_fractional(row[j]));
        }
        return length;
    }
};

}  // namespace

std::unique_ptr<Technique> make_gomory() {
    return std::make_unique<Gomory>();
}

}  // namespace bicert
