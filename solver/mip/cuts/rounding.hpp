// Mixed integer rounding in exact arithmetic, and the shortening of cuts.
#pragma once

#include <optional>
#include <vector>

#include "search/cut.hpp"
#include "search/node.hpp"

namespace bicert {

/// A cut in the form that a lemma takes. Its negation, times `factor`, implies the draft's in the
/// box.
struct Shortened {
    Inequality inequality;
    Int factor;
};

/// Leaves out the fixed variables and divides by the content.
std::optional<Shortened> simplified(Inequality draft, const Node& node);

/// The rounding cut of the equation Σ weight * (row + its slack) = Σ weight * rhs, where weights
/// have either sign. Each variable is measured from the bound nearest to the node's point, or from
/// the other if it is listed in `flipped`.
///
/// In those terms the equation is Σ a·y = β with y >= 0. Let f be the fractional part of β. Round
/// each integer y's coefficient a to π, down if its fractional part is at most f and else up; for a
/// real y let π = 0. With e = a - π and t = π·y - floor(β), the cut is
///
///     (1 - f) * t + Σ min(e, 0) * y <= 0.
///
/// It is plain for t <= 0. For t >= 1 it follows from Σ e·y = f - t (Nemhauser and Wolsey, 1990).
std::optional<Cut> rounding_cut(const Node& node, FloatForm weights,
                                const std::vector<int>& flipped = {});

/// The adjacent row with which this one forms an equation; -1 if there is none.
int twin_of(int row, const FloatDomain& domain);

/// The end of the range that is nearer to the node's point.
inline End nearer_end(int j, const Node& node) {
    return node.point[j] - node.box().lower()[j] <= node.box().upper()[j] - node.point[j]
               ? End::lower
               : End::upper;
}

/// Longer cuts slow the simplex more than they help.
int longest_cut(const Node& node);

}  // namespace bicert
