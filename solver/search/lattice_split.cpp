#include "search/lattice_split.hpp"

#include <algorithm>

namespace bicert {
namespace {

/// A window of width between these is cut at once: wide enough to hold an integer point as a rule,
/// and narrow enough to have few slices.
constexpr int least_round_width = 2;
constexpr int most_flat_width = 12;

int largest_coefficient_bits(const Ledger& ledger) {
    int bits = 1;
    for (const Known& row : ledger.rows()) bits = std::max(bits, coefficient_bits(row.fact->terms));
    return bits;
}

int magnitude_bits(const Fraction& value) {
    return value.numerator().bits() - value.denominator().bits();
}

Fraction fraction_of_two(int exponent) {
    return exponent >= 0 ? Fraction(Int::power_of_two(exponent))
                         : Fraction(1, Int::power_of_two(-exponent));
}

/// The part of a node in which the objective is within some height of its least value.
class Windows {
public:
    struct Shape {
        Form direction;  ///< The flattest.
        Fraction low;
        Fraction high;

        [[nodiscard]] Fraction width() const { return high - low; }
    };

    Windows(const ExactSimplex& solved, const Ledger& ledger, const Form& objective,
            Directions& directions)
        : node_(solved),
          objective_(objective),
          directions_(directions),
          least_(evaluate(objective, solved.vertex().base)),
          data_bits_(largest_coefficient_bits(ledger)) {
        enclose(node_, directions.variables, data_bits_);
        if (ledger.cutoff() != nullptr) {
            top_ = Fraction(ledger.cutoff()->fact->rhs, ledger.cutoff_factor());
            return;
        }
        ExactSimplex highest = node_;
        const bool is_bounded =
            highest.minimize(scaled(objective, -1)) == ExactSimplex::Outcome::optimal;
        top_ = is_bounded ? evaluate(objective, highest.vertex().base)
                          : least_ + fraction_of_two(data_bits_);
    }

    /// The whole node if it is flat, and otherwise a window that is just round.
    std::optional<Shape> choose() {
        std::optional<Shape> round = measure(top_);
        if (!round || round->width() <= Fraction(most_flat_width) || top_ == least_) return round;
        // The width is concave in the height: halving the height at most halves it. So each
        // measurement moves one end of the bracket on the exponent of the height.
        int round_bits = magnitude_bits(top_ - least_) - (magnitude_bits(round->width()) - 2);
        const int lowest = round_bits - 2 * data_bits_ * count(directions_.rows);
        std::optional<int> flat_bits;
        for (int step = 0; round_bits > lowest; step = 2 * step + 4) {
            if (flat_bits && *flat_bits >= round_bits) return measure(top_at(round_bits + 1));
            const int bits =
                flat_bits ? round_bits - (round_bits - *flat_bits) / 2 : round_bits - step;
            std::optional<Shape> shape = measure(top_at(bits));
            if (!shape || shape->width() < Fraction(least_round_width)) {
                const bool has_width = shape && shape->low != shape->high;
                flat_bits = bits + (has_width ? 1 - magnitude_bits(shape->width()) : 0);
                continue;
            }
            if (shape->width() <= Fraction(most_flat_width)) return shape;
            round_bits = bits - std::max(1, magnitude_bits(shape->width()) - 2);
            round = std::move(shape);
        }
        return round;
    }

private:
    /// About 2^exponent above the least value, as a short number.
    [[nodiscard]] Fraction top_at(int exponent) const {
        const Fraction grain = fraction_of_two(exponent - 3);
        return std::min(top_, Fraction((least_ / grain).ceil() + 8) * grain);
    }

    std::optional<Shape> measure(const Fraction& top) {
        ExactSimplex window = node_;
        const Inequality lid = at_most(objective_, top);
        window.add_row(&lid);
        if (window.minimize(objective_) != ExactSimplex::Outcome::optimal) return std::nullopt;
        flatten(directions_, window);
        const std::optional<Extent> extent = first_unsettled(directions_, window);
        if (!extent) return std::nullopt;
        return Shape{directions_.form(extent->direction), extent->low, extent->high};
    }

    ExactSimplex node_;
    const Form& objective_;
    Directions& directions_;
    Fraction least_;
    Fraction top_;
    int data_bits_;
};

}  // namespace

std::optional<LatticeSplit> choose_lattice_split(const ExactSimplex& solved, const Ledger& ledger,
                                                 const Form& objective, Directions& directions) {
    const std::optional<Windows::Shape> shape =
        Windows(solved, ledger, objective, directions).choose();
    if (!shape) return std::nullopt;
    const Fraction middle = (shape->low + shape->high) / Fraction(2);
    return LatticeSplit{shape->direction, round_div(middle.numerator(), middle.denominator())};
}

}  // namespace bicert
