// Of rows whose terms in the variables not yet fixed are positive multiples of each other, only the
// tightest is needed.
#include <unordered_map>

#include "mip/techniques.hpp"

namespace bicert {
namespace {

class ParallelRows final : public Technique {
    struct Hash {
        std::size_t operator()(const Form& form) const { return hash_of(form); }
    };
    struct Tightest {
        int row;
        Value limit;  ///< The form is below this.
    };

    void propose(const Node& node, Proposal& proposal) override {
        const Box& box = node.box();
        std::unordered_map<Form, Tightest, Hash> tightest;
        for (int row = 0; row < count(node.ledger.rows()); ++row) {
            const Inequality& fact = *node.ledger.rows()[row].fact;
            node.context.spend(200 + 20 * fact.terms.size());
            Form terms;
            Int rhs = fact.rhs;
            for (const Entry& entry : fact.terms) {
                if (box.is_fixed(entry.index)) {
                    rhs.subtract_product(entry.value, box.bound(entry.index, End::lower));
                } else {
                    terms.push_back(entry);
                }
            }
            if (terms.empty()) continue;
            const Int divisor = content(terms);
            Tightest own{row, {{std::move(rhs), divisor}, !fact.strict}};
            const auto [known, is_new] =
                tightest.try_emplace(divided(std::move(terms), divisor), own);
            if (is_new) continue;
            if (own.limit < known->second.limit) std::swap(own, known->second);
            proposal.implied_rows.push_back(own.row);
        }
    }
};

}  // namespace

std::unique_ptr<Technique> make_parallel_rows() {
    return std::make_unique<ParallelRows>();
}

}  // namespace bicert
