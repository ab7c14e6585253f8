#include "search/pseudocosts.hpp"

#include <algorithm>
#include <cmath>

namespace bicert {
namespace {

double distance_to_child(double value, End end) {
    return end == End::upper ? value - std::floor(value) : std::ceil(value) - value;
}

double product_score(double down, double up) {
    constexpr double least = 1e-6;
    return std::max(down, least) * std::max(up, least);
}

}  // namespace

double Pseudocosts::expected_gain(int variable, double value, End end) const {
    const Average& own = gains_[variable][static_cast<int>(end)];
    const Average& used = own.samples > 0 ? own : overall_;
    return distance_to_child(value, end) * (used.samples > 0 ? used.sum / used.samples : 1);
}

void Pseudocosts::record(const Split& split, End end, double objective) {
    if (!std::isfinite(objective)) return;
    const double gain = std::max(objective - split.objective, 0.0) /
                        std::max(distance_to_child(split.value, end), 0.01);
    for (Average* average : {&gains_[split.variable][static_cast<int>(end)], &overall_}) {
        average->sum += gain;
        ++average->samples;
    }
}

void Pseudocosts::count_node(std::uint64_t pivots) {
    node_pivots_.sum += static_cast<double>(pivots);
    ++node_pivots_.samples;
}

double Pseudocosts::probe(const Split& split, End end, DualSimplex& simplex, double cutoff) {
    double& bound = (end == End::upper ? upper_ : lower_)[split.variable];
    const double old =
        std::exchange(bound, end == End::upper ? std::floor(split.value) : std::ceil(split.value));
    constexpr double most_pivots = 200;
    const double usual = node_pivots_.sum / std::max(node_pivots_.samples, 1);
    const int limit =
        std::max(parameters_.probe_pivots, static_cast<int>(std::min(2 * usual, most_pivots)));
    const std::uint64_t before = simplex.pivots();
    const auto outcome = simplex.solve(lower_, upper_, cutoff, limit);
    probe_pivots_ += static_cast<double>(simplex.pivots() - before);
    const double objective =
        outcome == DualSimplex::Outcome::infeasible ? cutoff : simplex.objective();
    bound = old;
    simplex.restore(saved_);
    record(split, end, objective);
    return objective >= cutoff ? DualSimplex::far : objective - split.objective;
}

Split Pseudocosts::choose(const std::vector<int>& candidates, const Doubles& point,
                          double objective, DualSimplex& simplex, const Doubles& lower,
                          const Doubles& upper, double cutoff) {
    gains_.resize(lower.size());
    ranking_.clear();
    for (const int j : candidates) {
        const double value = point[j];
        ranking_.emplace_back(-product_score(expected_gain(j, value, End::upper),
                                             expected_gain(j, value, End::lower)),
                              j);
    }
    std::ranges::sort(ranking_);
    Split best;
    double best_score = -1;
    int probes = 0;
    int probes_left = parameters_.probes;
    constexpr double head_start = 5000;
    const auto can_afford = [&] {
        return node_pivots_.samples == 0 ||
               probe_pivots_ <= parameters_.probe_share * (node_pivots_.sum + head_start);
    };
    for (const auto& entry : ranking_) {
        const int j = entry.second;
        Split split{j, point[j], objective};
        double down = expected_gain(j, split.value, End::upper);
        double up = expected_gain(j, split.value, End::lower);
        const bool unreliable = std::min(gains_[j][0].samples, gains_[j][1].samples) < reliability_;
        if (unreliable && ranking_.size() > 1 && probes_left > 0 && can_afford()) {
            --probes_left;
            if (probes++ == 0) {
                simplex.save(saved_);
                lower_ = lower;
                upper_ = upper;
            }
            down = probe(split, End::upper, simplex, cutoff);
            up = probe(split, End::lower, simplex, cutoff);
        }
        const double score = product_score(down, up);
        if (score <= best_score) continue;
        split.first = down < up ? End::upper : End::lower;
        best = split;
        best_score = score;
        if (node_pivots_.samples > 0 && probes_left > 0) probes_left = parameters_.probes;
        if (std::max(down, up) >= DualSimplex::far) break;
    }
    return best;
}

}  // namespace bicert
