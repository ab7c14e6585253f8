// Where a literal x moves a variable's upper bound from u to u', y + (u - u') x <= u; and likewise
// for a lower bound.
#include "mip/literal.hpp"
#include "mip/techniques.hpp"

namespace bicert {
namespace {

class ImpliedBounds final : public Technique {
    void propose(const Node& node, Proposal& proposal) override {
        if (!node.is_root) return;
        bool has_other_variables = false;
        for (int j = 0; j < node.domain.size(); ++j)
            has_other_variables = has_other_variables || is_wide(j, node);
        if (!has_other_variables) return;
        for (const int j : node.fractional) {
            if (!node.domain.is_binary(j)) continue;
            for (const bool is_high : {true, false}) separate({j, is_high}, node, proposal);
        }
    }

    /// Two binary variables give a clique.
    static bool is_wide(int j, const Node& node) {
        return node.box().upper()[j] - node.box().lower()[j] > (node.domain.is_integer(j) ? 1 : 0);
    }

    static void separate(const Literal& literal, const Node& node, Proposal& proposal) {
        node.context.spend(200);
        const Box& box = node.box();
        const Excursion excursion(node, false);
        const auto& trail = node.domain.trail();
        const std::size_t first = trail.size() + 1;
        if (!literal.assume(node.domain)) {
            proposal.cuts.push_back(
                {inequality_of(literal.negated().bound(box)), plan::ByProbing{}});
            return;
        }
        for (std::size_t i = first; i < trail.size(); ++i) {
            const int j = trail[i].variable;
            const End end = trail[i].end;
            const int sign = end == End::upper ? 1 : -1;
            const double old = (sign > 0 ? box.upper() : box.lower())[j];
            if (!is_wide(j, node) || std::isinf(old) || trail[i].value != old) continue;
            const double gain =
                sign * (old - (sign > 0 ? node.domain.upper() : node.domain.lower())[j]);
            if (sign * (node.point[j] - old) + gain * literal.value(node) < 1e-4 * gain) continue;
            Inequality cut = inequality_of({j, end, box.bound(j, end)});
            literal.add_to(cut, Int::nearest(gain), box);
            sort_terms(cut.terms);
            proposal.cuts.push_back({std::move(cut), plan::ByProbing{{literal.bound(box)}}});
        }
    }
};

}  // namespace

std::unique_ptr<Technique> make_implied_bounds() {
    return std::make_unique<ImpliedBounds>();
}

}  // namespace bicert
