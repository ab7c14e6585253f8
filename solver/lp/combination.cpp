#include "lp/combination.hpp"

#include <algorithm>
#include <cmath>

#include "lp/factor/exact_system.hpp"

namespace bicert {

std::vector<Entry> rounded_weights(const std::vector<Workspace::Weight>& weights,
                                   const Matrix& matrix, int exponent) {
    std::vector<Entry> rounded;
    rounded.reserve(weights.size());
    for (const auto& [row, weight] : weights) {
        if (!std::isfinite(weight)) continue;
        Int value = Int::nearest(weight, exponent - matrix.exponent(row));
        if (value.sign() > 0) rounded.push_back({row, std::move(value)});
    }
    return rounded;
}

int largest_exponent(const std::vector<Workspace::Weight>& weights, const Matrix& matrix) {
    int exponent = 0;
    for (const auto& weight : weights) exponent = std::max(exponent, matrix.exponent(weight.row));
    return exponent;
}

IntVector coefficients_of(const Multipliers& multipliers, std::span<const Inequality* const> rows,
                          const Form& objective, int columns, Meter& meter) {
    IntVector sum(columns);
    const auto add = [&](const Int& weight, const Form& form) {
        for (const auto& [j, value] : form) sum[j].add_product(weight, value);
        meter.work += form.size() * (weight.is_word() ? 4 : 60);
    };
    if (!multipliers.objective.is_zero()) add(multipliers.objective, objective);
    for (const auto& [row, weight] : multipliers.rows) add(weight, rows[row]->terms);
    return sum;
}

bool cancel_columns(Multipliers& multipliers, std::span<const Inequality* const> rows,
                    const IntVector& coefficients, const std::vector<int>& columns, Meter& meter) {
    std::vector<int> position(coefficients.size(), -1);
    IntVector excess;
    for (const int j : columns) {
        position[j] = count(excess);
        excess.push_back(coefficients[j]);
    }
    std::vector<Form> part(multipliers.rows.size());
    for (int s = 0; s < count(part); ++s) {
        for (const auto& [j, value] : rows[multipliers.rows[s].index]->terms) {
            if (position[j] >= 0) part[s].push_back({position[j], value});
        }
    }
    const Point change =
        ExactSystem(std::move(part), count(columns), meter).solve_transposed(excess);
    multipliers.objective *= change.denominator;
    for (int s = 0; s < count(multipliers.rows); ++s) {
        Int& weight = multipliers.rows[s].value;
        weight = weight * change.denominator - change.numerators[s];
        if (weight.sign() < 0) return false;
    }
    std::erase_if(multipliers.rows, [](const Entry& entry) { return entry.value.is_zero(); });
    return true;
}

void divide_by_content(Multipliers& multipliers) {
    Int divisor = multipliers.objective;
    for (const Entry& entry : multipliers.rows) {
        if (divisor == 1) return;
        if (divisor.is_zero() || floor_div(entry.value, divisor) * divisor != entry.value)
            divisor = gcd(divisor, entry.value);
    }
    if (divisor.is_zero()) return;
    multipliers.rows = divided(std::move(multipliers.rows), divisor);
    multipliers.objective = floor_div(multipliers.objective, divisor);
}

}  // namespace bicert
