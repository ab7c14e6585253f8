// Coefficient tightening. Let d be the most by which the box can break a row. An integer variable
// whose coefficient exceeds d mends the row with one step from its worst bound, and so it does with
// the coefficient d. The proof splits on whether any such variable takes that step.
#include "mip/cuts/rounding.hpp"
#include "mip/techniques.hpp"

namespace bicert {
namespace {

class Tightening final : public Technique {
    void propose(const Node& node, Proposal& proposal) override {
        for (int row = 0; row < count(node.ledger.rows()); ++row) {
            if (std::optional<Cut> cut = tighten(row, node))
                proposal.cuts.push_back(std::move(*cut));
        }
    }

    static std::optional<Cut> tighten(int row, const Node& node) {
        const Box& box = node.box();
        const Inequality& fact = *node.ledger.rows()[row].fact;
        node.context.spend(100 + 30 * fact.terms.size());
        const std::optional<Int> greatest = box.maximum(fact.terms);
        if (fact.strict || !greatest || *greatest <= fact.rhs) return std::nullopt;
        const Int excess = *greatest - fact.rhs;
        Inequality draft = fact;
        plan::BySplit split{{}, {{{row, 1}}, 0, 0}, {{}, 0, excess}};
        for (auto& [j, value] : draft.terms) {
            if (!node.domain.is_integer(j) || box.is_fixed(j) || abs(value) <= excess) continue;
            const int sign = value.sign();
            const Int worst = box.bound(j, opposite(least_end(value))) * sign;
            const Int surplus = abs(value) - excess;
            value = excess * sign;
            draft.rhs.subtract_product(surplus, worst);
            split.split.terms.push_back({j, -sign});
            split.split.rhs -= worst;
            split.below.split = std::max(split.below.split, surplus);
        }
        std::optional<Shortened> cut = simplified(std::move(draft), node);
        if (!cut) return std::nullopt;
        split.below.cut = split.above.cut = cut->factor;
        if (!split.split.terms.empty())
            return Cut{std::move(cut->inequality), std::move(split), row};
        // With its fixed variables gone, the row may have a common factor, and round down.
        if (cut->factor == 1 || *box.maximum(cut->inequality.terms) * cut->factor - excess ==
                                    cut->inequality.rhs * cut->factor)
            return std::nullopt;
        return Cut{std::move(cut->inequality), std::move(split.below), row};
    }
};

}  // namespace

std::unique_ptr<Technique> make_tightening() {
    return std::make_unique<Tightening>();
}

}  // namespace bicert
