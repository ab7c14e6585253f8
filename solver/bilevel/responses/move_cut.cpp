#include "bilevel/responses/move_cut.hpp"

#include "mip/cuts/rounding.hpp"
#include "search/cut_selection.hpp"
#include "search/intersection_cut.hpp"

namespace bicert {
namespace {

/// In each case g·v <= h, the distance from the box's greatest g·v is at least that of h. So the
/// distances, each in units of its own least, add up to 1 or more. On binaries that is a clause.
std::optional<Inequality> sum_of_distances(const std::vector<Inequality>& cases, const Node& node) {
    constexpr int whole = 2520;
    Inequality sum{{}, -whole};
    for (const Inequality& one : cases) {
        const std::optional<Int> greatest = node.box().maximum(one.terms);
        if (!greatest || *greatest <= one.rhs) return std::nullopt;
        const Int weight = ceil_div(whole, *greatest - one.rhs);
        sum.terms = added(sum.terms, weight, one.terms);
        sum.rhs.add_product(weight, *greatest);
    }
    return sum;
}

}  // namespace

std::optional<Cut> cut_by_move(const Form& shift, const Node& node, Follower& follower) {
    Disjunction disjunction = follower.analyse(Response::constant(true, shift), node.box());
    std::vector<Inequality> cases = follower.essential_cases(disjunction);
    // A case that the box rules out is refuted at once.
    std::erase_if(cases, [&](const Inequality& one) { return node.box().implies(negation(one)); });
    if (cases.empty()) return Cut::concluded(std::move(disjunction));
    if (cases.size() == 1)
        return Cut{std::move(cases.front()), plan::ByResponse{std::move(disjunction)}};
    if (node.point.empty() || !excludes_clearly(cases, node.point)) return std::nullopt;

    std::optional<Inequality> best;
    double best_depth = 1e-3;
    const auto consider = [&](std::optional<Inequality> draft, double preference) {
        std::optional<Shortened> cut = draft ? simplified(std::move(*draft), node) : std::nullopt;
        const double depth = cut ? preference * depth_of(cut->inequality, node) : 0;
        if (!(depth > best_depth)) return;
        best = std::move(cut->inequality);
        best_depth = depth;
    };
    consider(sum_of_distances(cases, node), 2);
    if (!best || coefficient_bits(best->terms) > 1) consider(intersection_cut(node, cases), 1);
    if (!best) return std::nullopt;
    return Cut{std::move(*best), plan::ByResponse{std::move(disjunction)}};
}

}  // namespace bicert
