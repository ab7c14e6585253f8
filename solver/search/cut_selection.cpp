#include "search/cut_selection.hpp"

#include <algorithm>

namespace bicert {
namespace {

struct Normal {
    FloatForm direction;  ///< Of length 1, without the fixed variables.
    double depth = 0;
};

Normal normal_of(const Inequality& cut, const Node& node) {
    Normal normal{to_floats(cut.terms)};
    const double excess = dot(normal.direction, node.point) - cut.rhs.to_double();
    std::erase_if(normal.direction,
                  [&](const FloatTerm& term) { return node.domain.is_fixed(term.index); });
    double squares = 0;
    for (const FloatTerm& term : normal.direction) squares += term.value * term.value;
    const double length = normal.direction.empty() ? 1 : std::sqrt(squares);
    for (FloatTerm& term : normal.direction) term.value /= length;
    normal.depth = excess / length;
    node.context.meter().work += 50 + 6 * cut.terms.size();
    return normal;
}

}  // namespace

double depth_of(const Inequality& cut, const Node& node) {
    return normal_of(cut, node).depth;
}

std::vector<int> select_cuts(const std::vector<const Inequality*>& cuts, const Node& node) {
    constexpr double least_depth = 1e-5;
    std::vector<Normal> normals;
    std::vector<std::pair<double, int>> ranking;
    for (const Inequality* cut : cuts) {
        const Normal& normal = normals.emplace_back(normal_of(*cut, node));
        if (!(normal.depth > least_depth)) continue;
        // Of two cuts that are about as deep, the shorter one slows the simplex less.
        const double length = std::pow(count(normal.direction) + 10, 0.2);
        ranking.emplace_back(-normal.depth / length, count(normals) - 1);
    }
    std::ranges::sort(ranking);
    std::vector<int> chosen;
    Doubles dense(ranking.size() > 1 ? node.point.size() : 0);
    for (const auto& entry : ranking) {
        if (count(chosen) == node.parameters().cuts_per_round) break;
        const FloatForm& direction = normals[entry.second].direction;
        bool is_parallel = false;
        if (!chosen.empty()) {
            for (const auto& [j, value] : direction) dense[j] = value;
            is_parallel = std::ranges::any_of(chosen, [&](int other) {
                node.context.meter().work += normals[other].direction.size();
                return dot(normals[other].direction, dense) > node.parameters().cut_parallelism;
            });
            for (const FloatTerm& term : direction) dense[term.index] = 0;
        }
        if (!is_parallel) chosen.push_back(entry.second);
    }
    return chosen;
}

}  // namespace bicert
