// The bilevel feasible set of a model with one variable at each level, computed exactly.
#pragma once

#include <optional>
#include <vector>

#include "report/plane.hpp"

namespace bicert::report {

struct PlaneModel {
    std::size_t z = 0;  ///< The indices of the leader's and the follower's variable.
    std::size_t x = 0;
    bool integer_z = false;
    bool integer_x = false;
    int preference = 0;  ///< 1 if the follower wants x large, -1 if small, 0 if it is indifferent.
    Region follower;     ///< The follower's rows and bounds.
    Region relaxation;   ///< All rows and bounds.
};

/// Empty unless the model has one variable at each level.
std::optional<PlaneModel> plane_model(const Model& model);

enum class End {
    closed,
    open,
    cut,  ///< The set goes on outside the window.
};

/// A single point if both ends are the same.
struct Segment {
    Point from;
    Point to;
    End from_end = End::closed;
    End to_end = End::closed;
};

struct FeasibleSet {
    std::vector<Segment> segments;
    Polygon area;  ///< Only for two real variables and an indifferent follower.
};

/// The part in the window. The time grows with the number of integers that the window spans.
FeasibleSet feasible_set(const PlaneModel& model, const Window& window);

}  // namespace bicert::report
