#include "report/view.hpp"

#include <algorithm>

namespace bicert::report {
namespace {

constexpr int most_integers_shown = 40;

/// By Cramer's rule, every vertex of the region lies strictly within this distance of both axes.
Rational vertex_reach(const Region& region) {
    Rational largest = 1;
    for (const HalfPlane& side : region) {
        const Rational scale(
            Integer(side.z.denominator() * side.x.denominator() * side.bound.denominator()));
        largest =
            std::max({largest, abs(side.z) * scale, abs(side.x) * scale, abs(side.bound) * scale});
    }
    return 2 * largest * largest + 1;
}

/// The range of one coordinate over the marks and the finite vertices, with room added where the
/// polygon runs on to `reach`, and a margin.
std::pair<Rational, Rational> axis_range(Rational Point::*axis, const Polygon& polygon,
                                         const std::vector<Point>& marks, const Rational& reach) {
    std::vector<Rational> values;
    values.reserve(marks.size() + polygon.size());
    for (const Point& mark : marks) values.push_back(mark.*axis);
    for (const Point& p : polygon) {
        if (abs(p.z) < reach && abs(p.x) < reach) values.push_back(p.*axis);
    }
    if (values.empty()) values.emplace_back(0);
    const auto [least, most] = std::ranges::minmax(values);
    const Rational room = std::max(Rational(most - least), Rational(4));
    Rational low = least;
    Rational high = most;
    for (const Point& p : polygon) {
        low = std::min(low, std::max(p.*axis, least - room));
        high = std::max(high, std::min(p.*axis, most + room));
    }
    const Rational margin = low == high ? Rational(5, 2) : (high - low) / 8;
    return {low - margin, high + margin};
}

/// A real variable follows a close-up of the other, so that the steps of the set stay apart.
void narrow_real_axis(const PlaneModel& model, const std::vector<Point>& marks, Window& window) {
    if (model.integer_z && model.integer_x) return;
    std::vector<Point> ends = marks;
    for (const Segment& segment : feasible_set(model, window).segments) {
        if (segment.from_end != End::cut) ends.push_back(segment.from);
        if (segment.to_end != End::cut) ends.push_back(segment.to);
    }
    if (ends.size() == marks.size()) return;
    const auto axis = model.integer_z ? &Point::x : &Point::z;
    std::tie(window.low.*axis, window.high.*axis) = axis_range(axis, {}, ends, 0);
}

}  // namespace

View choose_view(const PlaneModel& model, const std::vector<Point>& marks) {
    const Rational reach = vertex_reach(model.relaxation);
    const Window everything{{-reach, -reach}, {reach, reach}};
    Polygon polygon = polygon_within(model.relaxation, everything);
    if (polygon.empty()) polygon = polygon_within(model.follower, everything);

    View view;
    for (const auto axis : {&Point::z, &Point::x}) {
        auto [low, high] = axis_range(axis, polygon, marks, reach);
        const bool integer = axis == &Point::z ? model.integer_z : model.integer_x;
        if (integer && high - low > most_integers_shown) {
            const Rational centre = marks.empty() ? (low + high) / 2 : marks.front().*axis;
            const Rational half(most_integers_shown, 2);
            low = std::clamp(centre - half, low, high - 2 * half);
            high = low + 2 * half;
            view.close_up = true;
        }
        view.window.low.*axis = low;
        view.window.high.*axis = high;
    }
    if (view.close_up) narrow_real_axis(model, marks, view.window);
    return view;
}

}  // namespace bicert::report
