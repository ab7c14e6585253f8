// The sets of points whose bilevel feasibility one refutation proves.
#pragma once

#include "numbers/linear.hpp"
#include "proof/store.hpp"

namespace bicert {

/// origin + t * direction: for t = 0 alone, for real 0 < t <= 1, or for integer t >= 0.
struct Path {
    enum class Kind { point, approach, ray };

    Kind kind = Kind::point;
    Point origin;
    Point direction;  ///< Empty for a point.

    static Path at(Point point) { return {Kind::point, std::move(point), {}}; }
    static Path from_limit(const Point& limit, const Point& end) {
        return {Kind::approach, limit, moved(end, Fraction(-1), limit)};
    }

    friend bool operator==(const Path&, const Path&) = default;

    /// The point of the path that a result shows.
    [[nodiscard]] Point point() const {
        return kind == Kind::approach ? moved(origin, Fraction(1), direction) : origin;
    }
};

/// Cuts an approach short, by a power of two, until the form is at most `level` at its end.
/// The form is below `level` at the origin.
inline Path shorten(Path path, const Form& form, const Fraction& level) {
    if (path.kind != Path::Kind::approach) return path;
    const Fraction excess = evaluate(form, path.direction) / (level - evaluate(form, path.origin));
    if (excess > Fraction(1)) path.direction.denominator *= Int::power_of_two(excess.ceil().bits());
    return path;
}

struct FeasiblePath {
    Path path;
    Proof follower_proof;  ///< That the follower has nothing better anywhere on it.
};

}  // namespace bicert
