// The rows of a floating-point relaxation, readable by row and by column.
#pragma once

#include <cstddef>
#include <vector>

#include "numbers/box.hpp"

namespace bicert {

using Doubles = std::vector<double>;

/// A stack of rows. Each is scaled by a power of two that brings its largest coefficient near 1.
/// Small or dense matrices are stored in full, for loops that vectorise; others as lists.
class Matrix {
public:
    struct Cell {
        int index;
        double value;
    };

    Matrix(int columns, bool dense);

    /// Whether full storage is likely to be faster for a matrix of this shape.
    static bool suits_dense(std::size_t rows, std::size_t columns, std::size_t non_zeros);

    [[nodiscard]] int rows() const { return count(exponent_); }
    [[nodiscard]] int columns() const { return columns_; }
    [[nodiscard]] std::size_t non_zeros() const { return ends_.empty() ? 0 : ends_.back(); }
    /// The stored row is the given one times 2^-exponent.
    [[nodiscard]] int exponent(int row) const { return exponent_[row]; }
    /// One over the stored row's Euclidean norm.
    [[nodiscard]] const Doubles& inverse_norms() const { return inverse_norm_; }

    void push(const Form& terms);
    void truncate(int rows);

    [[nodiscard]] double at(int row, int column) const;
    /// The non-zero entries, by increasing column.
    void copy_row(int row, std::vector<Cell>& cells) const;
    [[nodiscard]] double row_times(int row, const Doubles& values) const;
    /// sum += factor * row, and likewise for a column.
    void add_row(int row, double factor, Doubles& sum) const;
    void add_column(int column, double factor, Doubles& sum) const;

private:
    void grow_columns();

    int columns_;
    bool dense_;
    std::vector<int> exponent_;
    Doubles inverse_norm_;
    std::vector<std::size_t> ends_;  ///< By row: the non-zeros up to its end.

    Doubles by_row_;
    Doubles by_column_;
    std::size_t column_capacity_ = 0;

    std::vector<std::vector<Cell>> row_lists_;
    std::vector<std::vector<Cell>> column_lists_;
};

}  // namespace bicert
