// Integer combinations of rows and of the objective.
#pragma once

#include <span>
#include <vector>

#include "lp/engine.hpp"

namespace bicert {

/// The combination objective * form + Σ weight * row.
struct Multipliers {
    std::vector<Entry> rows;  ///< Positive weights by row, in no order.
    Int objective;            ///< 0 in a Farkas combination.
};

/// Floating-point weights on the matrix's stored rows, as weights on the rows that were pushed,
/// times 2^exponent and rounded.
std::vector<Entry> rounded_weights(const std::vector<Workspace::Weight>& weights,
                                   const Matrix& matrix, int exponent);
/// The largest exponent of a row that has a weight.
int largest_exponent(const std::vector<Workspace::Weight>& weights, const Matrix& matrix);

/// The combination's coefficient at each of `columns` columns.
IntVector coefficients_of(const Multipliers& multipliers, std::span<const Inequality* const> rows,
                          const Form& objective, int columns, Meter& meter);

/// Corrects the weights, as little as exact equations allow, so that the given `coefficients` of
/// these columns become 0, as far as the columns are independent. Fails if a weight turns negative.
/// Throws Interrupted.
bool cancel_columns(Multipliers& multipliers, std::span<const Inequality* const> rows,
                    const IntVector& coefficients, const std::vector<int>& columns, Meter& meter);

void divide_by_content(Multipliers& multipliers);

}  // namespace bicert
