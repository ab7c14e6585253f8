// Exact solutions of sparse linear equations, by Dixon's p-adic lifting.
#pragma once

#include <vector>

#include "lp/factor/markowitz.hpp"

namespace bicert {

/// Factorises an integer matrix once, modulo a prime. A solve finds the solution's digits in that
/// base one by one, until the fractions that they suggest satisfy the equations. The work thus
/// grows with the length of the answer, not with a bound on it.
///
/// The matrix may have any shape and rank. Only its independent rows and columns take part: the
/// other equations are ignored, and the other unknowns are 0. A prime that divides a minor can
/// make the rank seem lower; another `prime_ordinal` tries another prime.
///
/// Everything throws Interrupted if it takes long and the meter says stop.
class ExactSystem {
public:
    /// The entries of a row may be in any order.
    ExactSystem(std::vector<Form> rows, int columns, Meter& meter, int prime_ordinal = 0);

    [[nodiscard]] int rank() const { return count(factors_.pivots()); }
    [[nodiscard]] bool is_independent_row(int i) const { return has_pivot_[i] != 0; }
    [[nodiscard]] bool is_independent_column(int j) const { return column_has_pivot_[j] != 0; }

    /// The x with A x = rhs, and the y with y A = rhs.
    [[nodiscard]] Point solve(const IntVector& rhs) const { return lift(rhs, false); }
    [[nodiscard]] Point solve_transposed(const IntVector& rhs) const { return lift(rhs, true); }

private:
    using Residues = std::vector<std::uint64_t>;

    void solve_modulo(Residues& rhs, Residues& solution) const;
    void solve_transposed_modulo(Residues& rhs, Residues& solution) const;
    [[nodiscard]] Point lift(const IntVector& rhs, bool transposed) const;

    Meter* meter_;
    PrimeField field_;
    Markowitz<PrimeField> factors_;
    std::vector<Form> rows_;  ///< Empty for a dependent row, and without the dependent columns.
    std::vector<Form> columns_;
    Flags has_pivot_;
    Flags column_has_pivot_;
};

}  // namespace bicert
