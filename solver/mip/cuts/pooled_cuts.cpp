// Takes back the cuts that the root proved and set aside, where a node breaks them.
#include "mip/techniques.hpp"

namespace bicert {
namespace {

class PooledCuts final : public Technique {
    void propose(const Node& node, Proposal& proposal) override {
        for (const auto& [fact, label] : *node.pool) {
            node.context.spend(30 + 6 * fact->terms.size());
            double excess = -fact->rhs.to_double();
            for (const auto& [j, value] : fact->terms) excess += value.to_double() * node.point[j];
            if (excess > 1e-6) proposal.cuts.push_back({*fact, plan::Held{label}});
        }
    }
};

}  // namespace

std::unique_ptr<Technique> make_pooled_cuts() {
    return std::make_unique<PooledCuts>();
}

}  // namespace bicert
