// Fixes the integer variables one by one near the relaxation's point, with propagation but without
// solving anything in between.
#include <algorithm>

#include "mip/heuristics/descent.hpp"
#include "mip/techniques.hpp"

namespace bicert {
namespace {

class Fixing final : public Technique {
    void propose(const Node& node, Proposal& proposal) override {
        if (node.fractional.empty()) return;
        FloatDomain& domain = node.domain;
        // Variables that are far above their lower bounds come first: those say the most.
        std::vector<std::pair<double, int>> order;
        bool has_reals = false;
        for (int j = 0; j < domain.size(); ++j) {
            if (domain.is_fixed(j)) continue;
            has_reals = has_reals || !domain.is_integer(j);
            if (!domain.is_integer(j)) continue;
            const double height = std::min(node.point[j] - domain.lower()[j], 1.0);
            order.emplace_back(-height - 0.1 * node.context.dice().uniform() * (height + 1e-3), j);
        }
        std::ranges::sort(order);
        node.context.spend(100 * order.size());
        const double bias = calls_++ % 2 == 0 ? 0.5 : 1 - 1e-4;

        const Excursion excursion(node, has_reals);
        Descent descent(domain, 200);
        std::vector<std::size_t> positions;  // In the order, of each choice.
        for (std::size_t next = 0; next < order.size();) {
            const int j = order[next].second;
            if (domain.is_fixed(j)) {
                ++next;
                continue;
            }
            node.context.spend(100);
            const double value =
                std::clamp(std::floor(node.point[j] + bias), domain.lower()[j], domain.upper()[j]);
            positions.resize(descent.depth());
            positions.push_back(next);
            if (!descent.choose(j, value > domain.lower()[j] ? End::lower : End::upper, value))
                return;
            if (descent.depth() < count(positions)) next = positions[descent.depth()];
        }
        if (!has_reals) {
            const double value = dot(to_floats(node.goal.objective.form), domain.lower());
            if (!node.ceiling || value < node.ceiling->number.to_double())
                proposal.points.push_back(domain.lower());
            return;
        }
        DualSimplex& simplex = node.relaxation.simplex();
        if (simplex.solve(domain.lower(), domain.upper(), node.relaxation.scaled_cutoff()) ==
            DualSimplex::Outcome::optimal)
            proposal.points.push_back(simplex.values());
    }

    int calls_ = 0;
};

}  // namespace

std::unique_ptr<Technique> make_fixing() {
    return std::make_unique<Fixing>();
}

}  // namespace bicert
