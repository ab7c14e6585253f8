// Tries both values of each binary variable. A value that propagation refutes is ruled out, and a
// bound that both values imply holds.
#include "mip/literal.hpp"
#include "mip/techniques.hpp"

namespace bicert {
namespace {

class Probing final : public Technique {
    void propose(const Node& node, Proposal& proposal) override {
        FloatDomain& domain = node.domain;
        if (order_.empty()) {
            for (int j = 0; j < domain.size(); ++j) {
                if (domain.is_binary(j)) order_.push_back(j);
            }
            std::ranges::stable_sort(order_, std::greater<>(),
                                     [&](int j) { return domain.column(j).size(); });
        }
        // What is found is kept for the later probes, as the ledger will keep it.
        const Excursion excursion(node, false);
        const double patience = node.parameters().turn_work * work_unit;
        std::uint64_t last_success = node.context.work();
        for (int left = count(order_); left > 0; --left) {
            if (static_cast<double>(node.context.work() - last_success) > patience + work_unit)
                return;
            const int j = order_[next_++ % order_.size()];
            if (!domain.is_binary(j)) continue;
            node.context.spend(200);
            const std::vector<FloatDomain::Change> found = probe(j, node);
            if (!found.empty()) last_success = node.context.work();
            const NewBound raised{j, End::lower, Int::nearest(domain.upper()[j])};
            for (const FloatDomain::Change& change : found) {
                const std::size_t before = domain.trail().size();
                domain.tighten(change.variable, change.end, change.value);
                if (domain.trail().size() == before) continue;
                proposal.cuts.push_back(
                    {inequality_of({change.variable, change.end, Int::nearest(change.value)}),
                     plan::ByProbing{{raised}}});
                if (!domain.propagate()) return;
            }
        }
    }

    /// The bounds that a literal implies; none if it is refuted.
    static std::optional<std::vector<FloatDomain::Change>> implied_by(const Literal& literal,
                                                                      const Node& node) {
        const Excursion excursion(node, false);
        const FloatDomain& domain = node.domain;
        const auto first = static_cast<std::ptrdiff_t>(domain.trail().size());
        if (!literal.assume(node.domain)) return std::nullopt;
        std::vector<FloatDomain::Change> changes(domain.trail().begin() + first,
                                                 domain.trail().end());
        for (FloatDomain::Change& change : changes)
            change.value = domain.bound(change.variable, change.end);
        return changes;
    }

    static std::vector<FloatDomain::Change> probe(int j, const Node& node) {
        FloatDomain& domain = node.domain;
        auto if_high = implied_by({j, true}, node);
        if (!if_high) return {{j, End::upper, domain.lower()[j]}};
        const Excursion excursion(node, false);
        const double high = domain.upper()[j];
        if (!Literal{j, false}.assume(domain)) return {{j, End::lower, high}};
        for (FloatDomain::Change& change : *if_high) {
            const double other = domain.bound(change.variable, change.end);
            change.value = change.end == End::lower ? std::min(change.value, other)
                                                    : std::max(change.value, other);
        }
        std::erase_if(*if_high, [&](const FloatDomain::Change& change) {
            const Box& box = node.box();
            return change.value ==
                   (change.end == End::lower ? box.lower() : box.upper())[change.variable];
        });
        return std::move(*if_high);
    }

    std::vector<int> order_;
    std::size_t next_ = 0;
};

}  // namespace

std::unique_ptr<Technique> make_probing() {
    return std::make_unique<Probing>();
}

}  // namespace bicert
