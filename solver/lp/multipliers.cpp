#include "lp/multipliers.hpp"

#include <algorithm>
#include <cmath>

namespace bicert {

std::optional<Multipliers> integer_multipliers(DualSimplex& simplex,
                                               std::span<const Inequality* const> rows,
                                               const Box& box, const Form& objective, double margin,
                                               Meter& meter) {
    constexpr double finest = 0x1p44;
    // Rounding errors fall on the basic columns, and count with those columns' ranges.
    double spread = 1;
    for (const int j : simplex.basic_columns()) spread += box.upper()[j] - box.lower()[j];
    int exponent = 0;
    for (const auto& weight : simplex.weights())
        exponent = std::max(exponent, simplex.matrix().exponent(weight.row));
    exponent += std::ilogb(margin > 0 ? std::clamp(spread / margin, 1.0, finest) : finest) + 1;

    Multipliers result;
    if (!simplex.has_farkas_weights()) {
        const int objective_exponent = coefficient_bits(objective);
        exponent = std::max(exponent, objective_exponent);
        result.objective = Int::power_of_two(exponent - objective_exponent);
    }
    for (const auto& [row, weight] : simplex.weights()) {
        if (!std::isfinite(weight)) continue;
        Int value = Int::nearest(weight, exponent - simplex.matrix().exponent(row));
        if (value.sign() > 0) result.rows.push_back({row, std::move(value)});
    }
    meter.work += 20 * result.rows.size() + box.size();
    bool is_bounded = true;
    for (int j = 0; j < box.size() && is_bounded; ++j) is_bounded = box.is_bounded(j);
    if (is_bounded) return result;
    FormSum negated;
    negated.resize(box.size());
    negated.add(-result.objective, objective);
    for (const auto& [row, value] : result.rows) negated.add(-value, rows[row]->terms);
    if (!box.maximum(negated)) return std::nullopt;
    return result;
}

}  // namespace bicert
