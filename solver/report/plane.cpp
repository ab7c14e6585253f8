#include "report/plane.hpp"

namespace bicert::report {
namespace {

Rational slack_at(const HalfPlane& side, const Point& p) {
    return side.bound - side.z * p.z - side.x * p.x;
}

/// One step of Sutherland and Hodgman's clipping.
Polygon clipped(const Polygon& polygon, const HalfPlane& side) {
    Polygon result;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Point& from = polygon[i];
        const Point& to = polygon[(i + 1) % polygon.size()];
        const Rational before = slack_at(side, from);
        const Rational after = slack_at(side, to);
        if (before >= 0) result.push_back(from);
        if (before * after < 0) {
            const Line edge{from, {to.z - from.z, to.x - from.x}};
            result.push_back(edge.at(before / (before - after)));
        }
    }
    return result;
}

}  // namespace

bool Window::contains(const Point& p) const {
    return low.z <= p.z && p.z <= high.z && low.x <= p.x && p.x <= high.x;
}

Region Window::sides() const {
    return {{-1, 0, -low.z}, {1, 0, high.z}, {0, -1, -low.x}, {0, 1, high.x}};
}

Point Line::at(const Rational& t) const {
    return {origin.z + t * direction.z, origin.x + t * direction.x};
}

Span span_within(const Line& line, const Region& region) {
    Span span;
    for (const HalfPlane& side : region) {
        const Rational slack = slack_at(side, line.origin);
        const Rational rate = side.z * line.direction.z + side.x * line.direction.x;
        if (rate == 0) {
            span.empty = span.empty || slack < 0;
            continue;
        }
        const Rational t = slack / rate;
        if (rate > 0 && (!span.high || t < *span.high)) span.high = t;
        if (rate < 0 && (!span.low || t > *span.low)) span.low = t;
    }
    span.empty = span.empty || (span.low && span.high && *span.low > *span.high);
    return span;
}

Polygon polygon_within(const Region& region, const Window& window) {
    Polygon polygon{
        window.low, {window.high.z, window.low.x}, window.high, {window.low.z, window.high.x}};
    for (const HalfPlane& side : region) polygon = clipped(polygon, side);
    return polygon;
}

Rational round_down(const Rational& value) {
    const Rational truncated(Integer(value.numerator() / value.denominator()));
    return truncated > value ? truncated - 1 : truncated;
}

Rational round_up(const Rational& value) {
    return -round_down(-value);
}

}  // namespace bicert::report
