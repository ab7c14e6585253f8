#include "search/intersection_cut.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace bicert {
namespace {

/// The normal π of a cut π·v <= π·point - 1. Each alternative, scaled to be broken by 1, asks for
/// a weighted sum of the cone's slacks to reach 1; the largest weight on each slack serves all.
Doubles cut_normal(const Node& node, const std::vector<Inequality>& alternatives) {
    DualSimplex& simplex = node.relaxation.simplex();
    const Box& box = node.box();
    const Doubles& point = node.point;
    struct Share {
        double largest = -Box::infinity;
        std::size_t alternatives = 0;  ///< Those with a weight other than zero.
    };
    std::map<int, Share> on_rows;
    Doubles on_bounds(point.size(), -Box::infinity);
    const auto inward = [&](int j) { return point[j] >= box.upper()[j] ? -1 : 1; };
    for (const Inequality& alternative : alternatives) {
        Doubles row(point.size());
        double violation = -alternative.rhs.to_double();
        for (const auto& [j, value] : alternative.terms)
            violation += (row[j] = value.to_double()) * point[j];
        for (const auto& [tight, weight] : simplex.eliminate(row)) {
            Share& share = on_rows[tight];
            share = {std::max(share.largest, weight / violation), share.alternatives + 1};
        }
        node.context.spend(5 * point.size());
        for (int j = 0; j < count(point); ++j)
            on_bounds[j] = std::max(on_bounds[j], -inward(j) * row[j] / violation);
    }
    Doubles normal(point.size());
    for (int j = 0; j < count(point); ++j) normal[j] = -inward(j) * on_bounds[j];
    for (const auto& [tight, share] : on_rows) {
        const bool is_in_all = share.alternatives == alternatives.size();
        simplex.matrix().add_row(tight, is_in_all ? share.largest : std::max(share.largest, 0.0),
                                 normal);
    }
    for (int j = 0; j < count(point); ++j) {
        if (box.is_fixed(j)) normal[j] = 0;
    }
    return normal;
}

}  // namespace

std::optional<Inequality> intersection_cut(const Node& node,
                                           const std::vector<Inequality>& alternatives) {
    // Divisible by 1 to 10, so that simple ratios survive the rounding.
    constexpr double largest_coefficient = 2520;
    constexpr double least_depth = 0.02;
    const Doubles normal = cut_normal(node, alternatives);
    const Box& box = node.box();
    const Doubles& point = node.point;
    double largest = 0;
    for (const double value : normal) largest = std::max(largest, std::abs(value));
    const double scale = largest_coefficient / largest;
    if (!std::isfinite(scale) || scale == 0) return std::nullopt;

    Inequality cut;
    double at_point = 0;
    double depth = scale;
    double squares = 0;
    for (int j = 0; j < count(point); ++j) {
        const double coefficient = std::rint(scale * normal[j]);
        const double error = coefficient - scale * normal[j];
        if (std::abs(error) > 1e-7)
            depth -= error * ((error > 0 ? box.upper() : box.lower())[j] - point[j]);
        if (coefficient == 0) continue;
        cut.terms.push_back({j, Int::nearest(coefficient)});
        at_point += coefficient * point[j];
        squares += coefficient * coefficient;
    }
    if (!(depth - 1 > least_depth * std::sqrt(squares))) return std::nullopt;
    cut.rhs = Int::nearest(std::ceil(at_point - depth - 1e-6));
    return cut;
}

}  // namespace bicert
