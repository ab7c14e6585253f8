#include "search/lattice_split.hpp"

#include <algorithm>

namespace bicert {
namespace {

/// The width up to which a polyhedron counts as flat.
constexpr int flat_width = 4;

int largest_coefficient_bits(const Ledger& ledger) {
    int bits = 1;
    for (const Known& row : ledger.rows()) bits = std::max(bits, coefficient_bits(row.fact->terms));
    return bits;
}

/// How far the objective can rise within the polyhedron and the cutoff; empty for no limit.
std::optional<Fraction> objective_range(ExactSimplex polyhedron, const Ledger& ledger,
                                        const Form& objective) {
    const Fraction least = evaluate(objective, polyhedron.vertex().base);
    if (ledger.cutoff() != nullptr)
        return Fraction(ledger.cutoff()->fact->rhs, ledger.cutoff_factor()) - least;
    if (polyhedron.minimize(scaled(objective, -1)) != ExactSimplex::Outcome::optimal)
        return std::nullopt;
    return evaluate(objective, polyhedron.vertex().base) - least;
}

int magnitude_bits(const Fraction& value) {
    return value.numerator().bits() - value.denominator().bits();
}

Fraction fraction_of_two(int exponent) {
    return exponent >= 0 ? Fraction(Int::power_of_two(exponent))
                         : Fraction(1, Int::power_of_two(-exponent));
}

/// least + about 2^exponent, as a short number.
Fraction window_top(const Fraction& least, int exponent) {
    const Fraction grain = fraction_of_two(exponent - 3);
    return Fraction((least / grain).ceil() + 8) * grain;
}

}  // namespace

std::optional<LatticeSplit> choose_lattice_split(const ExactSimplex& solved, const Ledger& ledger,
                                                 const Form& objective, Directions& directions) {
    constexpr int most_narrowings = 6;
    const Point& optimum = solved.vertex().base;
    const Fraction least = evaluate(objective, optimum);
    ExactSimplex node = solved;
    enclose(node, directions.variables, largest_coefficient_bits(ledger));
    node.minimize(objective);
    const std::optional<Fraction> range = objective_range(node, ledger, objective);

    std::optional<Extent> extent;
    int window_bits = range ? magnitude_bits(*range) : largest_coefficient_bits(ledger);
    Fraction top = range ? least + *range : window_top(least, window_bits);
    int boost = 1;
    int previous_width_bits = 0;
    for (int round = 0;; ++round) {
        ExactSimplex window = node;
        const Inequality lid = at_most(objective, top);
        window.add_row(&lid);
        if (window.minimize(objective) != ExactSimplex::Outcome::optimal) break;
        flatten(directions, window);
        extent = first_unsettled(directions, window);
        if (!extent || top == least || round == most_narrowings) break;
        const Fraction width = extent->high - extent->low;
        if (width <= Fraction(flat_width)) break;
        // By convexity a window 2^k times lower is at least 2^-k times as wide. Where the width
        // answers more slowly than that, take larger steps.
        const int width_bits = magnitude_bits(width);
        if (round > 0 && 2 * width_bits > previous_width_bits) boost *= 4;
        previous_width_bits = width_bits;
        window_bits -= boost * std::max(1, width_bits - 1);
        top = window_top(least, window_bits);
    }
    if (!extent) return std::nullopt;

    LatticeSplit split{directions.form(extent->direction), {}};
    const Fraction middle = (extent->low + extent->high) / Fraction(2);
    const bool is_flat = extent->high - extent->low <= Fraction(flat_width);
    const Fraction wanted = is_flat ? evaluate(split.direction, optimum) : middle;
    split.level = round_div(wanted.numerator(), wanted.denominator());
    if (extent->low.ceil() <= extent->high.floor())
        split.level = std::clamp(split.level, extent->low.ceil(), extent->high.floor());
    return split;
}

}  // namespace bicert
