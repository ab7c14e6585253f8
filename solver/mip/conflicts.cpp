// Learns from refuted nodes (Witzig, Berthold and Heinz, 2017). The combination that refuted one is
// an inequality that holds wherever its rows do. It may refute another node, or tighten its box,
// before any relaxation is solved.
#include <algorithm>

#include "mip/techniques.hpp"

namespace bicert {
namespace {

class Conflicts final : public Technique {
    struct Conflict {
        Multipliers multipliers;
        FloatForm terms;
        double rhs = 0;  ///< Without the cutoff's part.
        int last_row = -1;
        Fact anchor;  ///< While this is the row at last_row, all before it are the same too.
        std::uint64_t last_use = 0;
    };

    void observe(const Node& node, const Multipliers& refutation) override {
        const Ledger& ledger = node.ledger;
        const FormSum& sum = ledger.last_sum();
        node.context.meter().work += 100 + 8 * sum.touched().size();
        double largest = 0;
        for (const int j : sum.touched()) largest = std::max(largest, std::abs(sum[j].to_double()));
        double scale = 1;
        if (!refutation.objective.is_zero()) {
            scale = approximate_ratio(gcd(refutation.objective, ledger.cutoff_factor()),
                                      ledger.cutoff_factor());
        }
        Conflict conflict;
        for (const int j : sum.touched()) {
            const double value = sum[j].to_double();
            if (std::abs(value) > 1e-9 * largest) conflict.terms.push_back({j, value * scale});
        }
        if (!std::isfinite(largest) || count(conflict.terms) > 100 + node.box().size() / 5) return;
        for (const auto& [row, weight] : refutation.rows) {
            conflict.rhs += weight.to_double() * ledger.rows()[row].fact->rhs.to_double();
            conflict.last_row = std::max(conflict.last_row, row);
        }
        if (conflict.last_row < 0) return;
        conflict.anchor = ledger.rows()[conflict.last_row].fact;
        conflict.multipliers = refutation;
        conflict.last_use = ++clock_;
        if (count(conflicts_) < node.parameters().kept_conflicts) {
            conflicts_.push_back(std::move(conflict));
        } else {
            *std::ranges::min_element(conflicts_, {}, &Conflict::last_use) = std::move(conflict);
        }
    }

    void propose(const Node& node, Proposal& proposal) override {
        constexpr int most_inferences = 2;
        if (node.round > 0) return;
        const std::vector<Known>& rows = node.ledger.rows();
        std::erase_if(conflicts_, [&](const Conflict& conflict) {
            return conflict.last_row >= count(rows) ||
                   rows[conflict.last_row].fact != conflict.anchor;
        });
        const Known* cutoff = node.ledger.cutoff();
        const double level =
            cutoff == nullptr ? 0
                              : approximate_ratio(cutoff->fact->rhs, node.ledger.cutoff_factor());
        const FloatDomain& domain = node.domain;
        for (Conflict& conflict : conflicts_) {
            node.context.meter().work += 20 + 4 * conflict.terms.size();
            double slack = conflict.rhs + conflict.multipliers.objective.to_double() * level;
            double reach = 0;
            for (const auto& [j, value] : conflict.terms) {
                const double low = value * domain.lower()[j];
                const double high = value * domain.upper()[j];
                slack -= std::min(low, high);
                if (domain.is_integer(j)) reach = std::max(reach, std::abs(high - low));
            }
            if (!(slack < (1 - Ledger::least_gain) * reach)) continue;
            conflict.last_use = ++clock_;
            if (slack < 0) {
                proposal.inferences = {conflict.multipliers};
                return;
            }
            if (count(proposal.inferences) < most_inferences)
                proposal.inferences.push_back(conflict.multipliers);
        }
    }

    std::vector<Conflict> conflicts_;
    std::uint64_t clock_ = 0;
};

}  // namespace

std::unique_ptr<Technique> make_conflicts() {
    return std::make_unique<Conflicts>();
}

}  // namespace bicert
