// Rows that the box implies. They stay facts; the relaxation just does without them.
#include "mip/techniques.hpp"

namespace bicert {
namespace {

class RedundantRows final : public Technique {
    void propose(const Node& node, Proposal& proposal) override {
        for (int row = 0; row < count(node.ledger.rows()); ++row) {
            const Inequality& fact = *node.ledger.rows()[row].fact;
            node.context.spend(20 + 4 * fact.terms.size());
            if (node.box().implies(fact)) proposal.implied_rows.push_back(row);
        }
    }
};

}  // namespace

std::unique_ptr<Technique> make_redundant_rows() {
    return std::make_unique<RedundantRows>();
}

}  // namespace bicert
