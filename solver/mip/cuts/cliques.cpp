// Clique inequalities: of some literals that exclude each other by propagation, at most one holds.
#include <map>

#include "mip/literal.hpp"
#include "mip/techniques.hpp"

namespace bicert {
namespace {

class Cliques final : public Technique {
    void propose(const Node& node, Proposal& proposal) override {
        if (!node.is_root) return;
        const auto value = [&](int code) { return Literal::from_code(code).value(node); };
        std::vector<int> seeds;
        for (const int j : node.fractional) {
            if (!node.domain.is_binary(j)) continue;
            for (const bool is_high : {true, false}) seeds.push_back(Literal{j, is_high}.code());
        }
        std::ranges::stable_sort(seeds, std::greater<>(), value);
        Flags is_used(2 * node.point.size());
        for (const int seed : seeds) {
            if (is_used[seed] != 0) continue;
            std::vector<int> candidates = excluded_by(seed, node);
            std::erase_if(candidates, [&](int code) { return !node.domain.is_binary(code / 2); });
            std::vector<int> clique{seed};
            // Only a violated clique is worth extending to the literals at zero.
            std::vector<int> positive = candidates;
            std::erase_if(positive, [&](int code) { return value(code) < 1e-6; });
            grow(clique, positive, node);
            double sum = 0;
            for (const int code : clique) sum += value(code);
            if (sum < 1.01) continue;
            for (const int code : clique) {
                is_used[code] = 1;
                keep_excluded(candidates, code, node);
            }
            grow(clique, candidates, node);
            proposal.cuts.push_back(cut_of(clique, node));
        }
    }

    /// In increasing order. The root's box only shrinks, so an old list stays true.
    const std::vector<int>& excluded_by(int code, const Node& node) {
        constexpr std::size_t most_entries = 20'000'000;
        if (const auto known = excluded_.find(code); known != excluded_.end()) return known->second;
        node.context.spend(200);
        if (entries_ > most_entries) {
            excluded_.clear();
            entries_ = 0;
        }
        std::vector<int> codes;
        const Excursion excursion(node, false);
        const auto& trail = node.domain.trail();
        const std::size_t first = trail.size() + 1;
        Literal::from_code(code).assume(node.domain);
        for (std::size_t i = first; i < trail.size(); ++i) {
            const int j = trail[i].variable;
            if (node.domain.is_integer(j) && node.box().upper()[j] - node.box().lower()[j] == 1)
                codes.push_back(Literal{j, trail[i].end == End::upper}.code());
        }
        std::ranges::sort(codes);
        node.context.meter().work += 40 * codes.size();
        entries_ += codes.size();
        return excluded_[code] = std::move(codes);
    }

    void keep_excluded(std::vector<int>& candidates, int code, const Node& node) {
        const std::vector<int>& excluded = excluded_by(code, node);
        node.context.spend(20 * candidates.size());
        std::erase_if(candidates,
                      [&](int other) { return !std::ranges::binary_search(excluded, other); });
    }

    /// Greedily by value.
    void grow(std::vector<int>& clique, std::vector<int>& candidates, const Node& node) {
        constexpr int largest_clique = 100;
        const auto value = [&](int code) { return Literal::from_code(code).value(node); };
        while (!candidates.empty() && count(clique) < largest_clique) {
            clique.push_back(*std::ranges::max_element(candidates, {}, value));
            keep_excluded(candidates, clique.back(), node);
        }
    }

    /// Each literal excludes those that were chosen after it.
    static Cut cut_of(const std::vector<int>& clique, const Node& node) {
        Inequality cut{{}, 1};
        plan::ByProbing probing;
        for (const int code : clique) {
            const Literal literal = Literal::from_code(code);
            literal.add_to(cut, 1, node.box());
            probing.cases.push_back(literal.bound(node.box()));
        }
        sort_terms(cut.terms);
        return {std::move(cut), std::move(probing)};
    }

    std::map<int, std::vector<int>> excluded_;
    std::size_t entries_ = 0;
};

}  // namespace

std::unique_ptr<Technique> make_cliques() {
    return std::make_unique<Cliques>();
}

}  // namespace bicert
