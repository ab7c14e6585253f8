// Exact geometry in the plane of one leader variable z and one follower variable x.
#pragma once

#include <vector>

#include "bicert/model.hpp"

namespace bicert::report {

struct Point {
    Rational z;
    Rational x;

    bool operator==(const Point&) const = default;
};

/// z * p.z + x * p.x <= bound.
struct HalfPlane {
    Rational z;
    Rational x;
    Rational bound;
};

using Region = std::vector<HalfPlane>;
using Polygon = std::vector<Point>;

struct Window {
    Point low;
    Point high;

    [[nodiscard]] bool contains(const Point& p) const;
    [[nodiscard]] Region sides() const;
};

/// origin + t * direction.
struct Line {
    Point origin;
    Point direction;

    [[nodiscard]] Point at(const Rational& t) const;
};

/// A closed range of a line's parameter.
struct Span {
    Bound low;
    Bound high;
    bool empty = false;
};

/// The part of the line that lies in the region.
Span span_within(const Line& line, const Region& region);

/// The vertices, in order, of the part of the region that lies in the window.
Polygon polygon_within(const Region& region, const Window& window);

Rational round_down(const Rational& value);
Rational round_up(const Rational& value);

}  // namespace bicert::report
