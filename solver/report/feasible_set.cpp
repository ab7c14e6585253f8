#include "report/feasible_set.hpp"

#include "report/trace.hpp"

namespace bicert::report {
namespace {

void add_sides(PlaneModel& plane, Level level, const Point& normal, const Bound& lower,
               const Bound& upper) {
    Region sides;
    if (lower) sides.push_back({-normal.z, -normal.x, -*lower});
    if (upper) sides.push_back({normal.z, normal.x, *upper});
    for (const HalfPlane& side : sides) {
        plane.relaxation.push_back(side);
        if (level == Level::follower) plane.follower.push_back(side);
    }
}

/// A bounded range of a line's parameter.
struct Piece {
    Rational low;
    Rational high;
    End low_end = End::closed;
    End high_end = End::closed;
};

/// Collects the set line by line.
class SetBuilder {
public:
    SetBuilder(const PlaneModel& model, const Window& window) : model_(model), window_(window) {}

    /// An integer x is the follower's choice exactly where the next better integer is not open to
    /// it. That one is open on a closed interval of z, whose removal leaves the open ends.
    void add_integer_responses() {
        for (Rational x = round_up(window_.low.x); x <= window_.high.x; x += 1) {
            const Line line{{0, x}, {1, 0}};
            const std::optional<Piece> all = relaxation_on(line);
            if (!all) continue;
            const Span better = span_within({{0, x + model_.preference}, {1, 0}}, model_.follower);
            if (model_.preference == 0 || better.empty) {
                add_piece(line, *all, model_.integer_z);
                continue;
            }
            if (better.low && *better.low > all->low) {
                Piece left = *all;
                if (*better.low <= left.high)
                    left = {left.low, *better.low, left.low_end, End::open};
                add_piece(line, left, model_.integer_z);
            }
            if (better.high && *better.high < all->high) {
                Piece right = *all;
                if (*better.high >= right.low) {
                    right = {*better.high, right.high, End::open, right.high_end};
                }
                add_piece(line, right, model_.integer_z);
            }
        }
    }

    /// A real x that the follower cares about lies on a side that stops it from improving.
    void add_blocking_sides() {
        for (const HalfPlane& side : model_.follower) {
            if (side.x * model_.preference <= 0) continue;
            const Line line{{0, side.bound / side.x}, {1, -side.z / side.x}};
            if (const auto piece = relaxation_on(line)) add_piece(line, *piece, model_.integer_z);
        }
    }

    void add_whole_relaxation() {
        if (!model_.integer_z) {
            set_.area = polygon_within(model_.relaxation, window_);
            return;
        }
        for (Rational z = round_up(window_.low.z); z <= window_.high.z; z += 1) {
            const Line line{{z, 0}, {0, 1}};
            if (const auto piece = relaxation_on(line)) add_piece(line, *piece, false);
        }
    }

    [[nodiscard]] const FeasibleSet& set() const { return set_; }

private:
    [[nodiscard]] std::optional<Piece> relaxation_on(const Line& line) const {
        const Span visible = span_within(line, window_.sides());
        const Span span = span_within(line, model_.relaxation);
        if (visible.empty || span.empty) return std::nullopt;
        const bool cut_low = !span.low || *span.low < *visible.low;
        const bool cut_high = !span.high || *span.high > *visible.high;
        Piece piece{cut_low ? *visible.low : *span.low, cut_high ? *visible.high : *span.high,
                    cut_low ? End::cut : End::closed, cut_high ? End::cut : End::closed};
        if (piece.low > piece.high) return std::nullopt;
        return piece;
    }

    void add_piece(const Line& line, const Piece& piece, bool integers_only) {
        if (!integers_only) {
            set_.segments.push_back(
                {line.at(piece.low), line.at(piece.high), piece.low_end, piece.high_end});
            return;
        }
        for (Rational t = round_up(piece.low); t <= piece.high; t += 1) {
            const bool excluded = (t == piece.low && piece.low_end == End::open) ||
                                  (t == piece.high && piece.high_end == End::open);
            if (!excluded) set_.segments.push_back({line.at(t), line.at(t)});
        }
    }

    const PlaneModel& model_;
    const Window& window_;
    FeasibleSet set_;
};

}  // namespace

std::optional<PlaneModel> plane_model(const Model& model) {
    if (model.variables.size() != 2 || model.variables[0].level == model.variables[1].level) {
        return std::nullopt;
    }
    PlaneModel plane;
    plane.z = model.variables[0].level == Level::leader ? 0 : 1;
    plane.x = 1 - plane.z;
    const Variable& z = model.variables[plane.z];
    const Variable& x = model.variables[plane.x];
    plane.integer_z = z.domain == Domain::integer;
    plane.integer_x = x.domain == Domain::integer;
    const int sign = coefficient_in(model.follower_objective.terms, plane.x).numerator().sign();
    plane.preference = model.follower_objective.sense == Sense::maximize ? sign : -sign;
    add_sides(plane, Level::leader, {1, 0}, z.lower, z.upper);
    add_sides(plane, Level::follower, {0, 1}, x.lower, x.upper);
    for (const Row& row : model.rows) {
        const Point normal{coefficient_in(row.terms, plane.z), coefficient_in(row.terms, plane.x)};
        add_sides(plane, row.level, normal, row.lower, row.upper);
    }
    return plane;
}

FeasibleSet feasible_set(const PlaneModel& model, const Window& window) {
    SetBuilder builder(model, window);
    if (model.integer_x) {
        builder.add_integer_responses();
    } else if (model.preference != 0) {
        builder.add_blocking_sides();
    } else {
        builder.add_whole_relaxation();
    }
    return builder.set();
}

}  // namespace bicert::report
