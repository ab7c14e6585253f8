// The paper's last step: a solution as the barycenter of its cell.
#pragma once

#include <optional>
#include <vector>

#include "lp/meter.hpp"
#include "model/problem.hpp"
#include "numbers/linear.hpp"

namespace bicert {

struct Barycenter {
    std::vector<Entry> floors;    ///< r, by the number of each linked side.
    std::vector<Point> vertices;  ///< Zero on the integer variables.
    Point point;
};

/// The follower's sides that have a real variable, for an integer follower.
std::vector<Side> linked_sides(const Problem& problem);

/// r <= room < r + 1, where the room is what the leader's terms leave of the side.
std::pair<Inequality, Inequality> floor_rows(const Problem& problem, const Side& side,
                                             const Int& r);

/// For an integer follower, all points with the integer values and the floors r = floor(Bz + u)
/// of a bilevel feasible `point` are bilevel feasible. Finds affinely independent vertices of the
/// closure of those with objective at most `level`, whose barycenter is one of them. Empty if the
/// cell is unbounded in a way that leaves none.
std::optional<Barycenter> barycenter_of_cell(const Problem& problem, const Point& point,
                                             const Fraction& level, Meter& meter);

}  // namespace bicert
