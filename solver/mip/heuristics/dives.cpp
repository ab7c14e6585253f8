// Rounds one fractional variable at a time, propagates and solves the relaxation again. Each call
// chooses by the next of several rules.
#include "mip/heuristics/descent.hpp"
#include "mip/techniques.hpp"

namespace bicert {
namespace {

class Dives final : public Technique {
    enum class Rule { largest_fraction, fewest_locks, nearest, guided, random };
    static constexpr int rules = 5;

    struct Rounding {
        int variable = -1;
        bool up = false;
        double penalty = Box::infinity;
    };

    void propose(const Node& node, Proposal& proposal) override {
        if (node.fractional.empty()) return;
        const auto rule = static_cast<Rule>(calls_++ % rules);
        FloatDomain& domain = node.domain;
        DualSimplex& simplex = node.relaxation.simplex();
        const Excursion excursion(node, true);
        Descent descent(domain, node.ceiling ? 10 : 100);
        while (true) {
            node.context.spend(2000);
            const auto outcome =
                simplex.solve(domain.lower(), domain.upper(), node.relaxation.scaled_cutoff());
            if (outcome == DualSimplex::Outcome::unfinished) return;
            if (outcome != DualSimplex::Outcome::optimal) {
                if (!descent.retreat()) return;
                continue;
            }
            Rounding best;
            for (const int j : simplex.basic_columns()) {
                const double value = simplex.values()[j];
                if (!domain.is_integer(j) || !is_fractional(value) || value < domain.lower()[j] ||
                    value > domain.upper()[j])
                    continue;
                const Rounding rounding = rate(rule, j, value, node);
                if (rounding.penalty < best.penalty) best = rounding;
            }
            if (best.variable < 0) return proposal.points.push_back(simplex.values());
            const double value = simplex.values()[best.variable];
            if (!descent.choose(best.variable, best.up ? End::lower : End::upper,
                                best.up ? std::ceil(value) : std::floor(value)))
                return;
        }
    }

    Rounding rate(Rule rule, int j, double value, const Node& node) {
        const double fraction = value - std::floor(value);
        const auto towards = [&](bool up, double extra) {
            return Rounding{j, up, (up ? 1 - fraction : fraction) + extra};
        };
        const double noise = node.context.dice().uniform();
        switch (rule) {
            case Rule::largest_fraction:
                return towards(true, 0.01 * noise);
            case Rule::fewest_locks: {
                int above = 0;
                int below = 0;
                for (const FloatTerm& cell : node.domain.column(j))
                    ++(cell.value > 0 ? above : below);
                node.context.meter().work += node.domain.column(j).size();
                return towards(above == below ? fraction > 0.5 : above < below,
                               std::min(above, below));
            }
            case Rule::guided:
                if (!node.best.empty()) return towards(node.best[j] > value, 0.01 * noise);
                [[fallthrough]];
            case Rule::nearest:
                // Rounding a value that is nearly an integer achieves little.
                return towards(fraction > 0.5,
                               std::min(fraction, 1 - fraction) < 0.01 ? 0.5 : 0.01 * noise);
            case Rule::random:
                break;
        }
        return towards(node.context.dice().uniform() < fraction, noise);
    }

    int calls_ = 0;
};

}  // namespace

std::unique_ptr<Technique> make_dives() {
    return std::make_unique<Dives>();
}

}  // namespace bicert
