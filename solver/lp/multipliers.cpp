#include "lp/multipliers.hpp"

#include <algorithm>
#include <cmath>

namespace bicert {
namespace {

/// `bits` counts from the scale of the simplex.
Multipliers round_to(int bits, const DualSimplex& simplex, const Form& objective, Meter& meter) {
    int exponent = largest_exponent(simplex.weights(), simplex.matrix()) + bits;
    Multipliers result;
    if (!simplex.has_farkas_weights()) {
        const int objective_exponent = coefficient_bits(objective);
        exponent = std::max(exponent, objective_exponent);
        result.objective = Int::power_of_two(exponent - objective_exponent);
    }
    result.rows = rounded_weights(simplex.weights(), simplex.matrix(), exponent);
    divide_by_content(result);
    meter.work += 50 + 20 * simplex.weights().size() + objective.size();
    return result;
}

bool falls_without_end(const Int& coefficient, const Box& box, int j) {
    return !coefficient.is_zero() && !box.has(j, least_end(coefficient));
}

/// Cancels each open column on which the combination falls without end, and with them those that
/// the correction might tip over.
bool mend(Multipliers& multipliers, DualSimplex& simplex, std::span<const Inequality* const> rows,
          const Box& box, const Form& objective, const std::vector<int>& open, Meter& meter) {
    constexpr int most_rounds = 3;
    constexpr int bits_of_safety = 6;
    Flags is_cancelled(box.size());
    for (int round = 0;; ++round) {
        const IntVector sum = coefficients_of(multipliers, rows, objective, box.size(), meter);
        int wrong_bits = 0;
        bool lacks_margin = false;
        for (const int j : open) {
            if (!falls_without_end(sum[j], box, j)) continue;
            wrong_bits = std::max(wrong_bits, sum[j].bits());
            lacks_margin = lacks_margin || box.has(j, End::lower) || box.has(j, End::upper);
        }
        if (lacks_margin && !simplex.has_farkas_weights()) simplex.note_missing_margin();
        if (wrong_bits == 0) return true;
        if (round == most_rounds) return false;
        std::vector<int> columns;
        for (const int j : open) {
            if (sum[j].bits() <= wrong_bits + bits_of_safety) is_cancelled[j] = 1;
            if (is_cancelled[j] != 0) columns.push_back(j);
        }
        if (!cancel_columns(multipliers, rows, sum, columns, meter)) return false;
        divide_by_content(multipliers);
    }
}

}  // namespace

std::optional<Multipliers> integer_multipliers(DualSimplex& simplex,
                                               std::span<const Inequality* const> rows,
                                               const Box& box, const Form& objective, double margin,
                                               Meter& meter) {
    constexpr double finest = 0x1p44;
    // Rounding errors fall on the basic columns, and count with those columns' ranges.
    double spread = 1;
    for (const int j : simplex.basic_columns()) spread += box.upper()[j] - box.lower()[j];
    const double precision = margin > 0 ? std::clamp(spread / margin, 1.0, finest) : finest;
    Multipliers result = round_to(std::ilogb(precision) + 1, simplex, objective, meter);

    std::vector<int> open;
    for (int j = 0; j < box.size(); ++j) {
        if (box.upper()[j] - box.lower()[j] == Box::infinity) open.push_back(j);
    }
    meter.work += box.size();
    if (open.empty()) return result;
    try {
        if (mend(result, simplex, rows, box, objective, open, meter)) return result;
        if (precision == finest) return std::nullopt;
    } catch (const Interrupted&) {
        return std::nullopt;
    }
    return integer_multipliers(simplex, rows, box, objective, 0, meter);
}

}  // namespace bicert
