#include "lp/matrix.hpp"

#include <algorithm>
#include <cmath>

#include "lp/kernels.hpp"

namespace bicert {

Matrix::Matrix(int columns, bool dense)
    : columns_(columns), dense_(dense), column_lists_(dense ? 0 : columns) {}

bool Matrix::suits_dense(std::size_t rows, std::size_t columns, std::size_t non_zeros) {
    constexpr std::size_t always_dense = 8192;
    constexpr std::size_t cells_per_list_entry = 6;
    return rows * columns <= always_dense + cells_per_list_entry * non_zeros;
}

void Matrix::grow_columns() {
    const std::size_t capacity = 2 * column_capacity_ + 24;
    Doubles grown(capacity * columns_);
    for (std::size_t j = 0; j < static_cast<std::size_t>(columns_); ++j) {
        std::copy_n(by_column_.data() + j * column_capacity_, rows(), grown.data() + j * capacity);
    }
    by_column_ = std::move(grown);
    column_capacity_ = capacity;
    by_row_.resize(capacity * columns_);
}

void Matrix::push(const Form& terms) {
    const std::size_t row = rows();
    const int exponent = coefficient_bits(terms);
    const double word_scale = std::ldexp(1.0, -exponent);
    if (dense_) {
        if (row == column_capacity_) grow_columns();
        std::fill_n(by_row_.data() + row * columns_, columns_, 0.0);
    } else {
        if (row == row_lists_.size()) row_lists_.emplace_back();
        row_lists_[row].clear();
    }
    double squares = 0;
    for (const auto& [j, exact] : terms) {
        const double value =
            exact.is_word() ? exact.to_double() * word_scale : exact.to_double(-exponent);
        squares += value * value;
        if (dense_) {
            by_row_[row * columns_ + j] = value;
        } else {
            row_lists_[row].push_back({j, value});
            column_lists_[j].push_back({static_cast<int>(row), value});
        }
    }
    for (int j = 0; dense_ && j < columns_; ++j) {
        by_column_[j * column_capacity_ + row] = by_row_[row * columns_ + j];
    }
    ends_.push_back(non_zeros() + terms.size());
    exponent_.push_back(exponent);
    inverse_norm_.push_back(terms.empty() ? 1 : 1 / std::sqrt(squares));
}

void Matrix::truncate(int rows) {
    for (int row = this->rows() - 1; !dense_ && row >= rows; --row) {
        for (const Cell& cell : row_lists_[row]) column_lists_[cell.index].pop_back();
    }
    ends_.resize(rows);
    exponent_.resize(rows);
    inverse_norm_.resize(rows);
}

double Matrix::at(int row, int column) const {
    if (dense_) return by_row_[static_cast<std::size_t>(row) * columns_ + column];
    const auto& list = column_lists_[column];
    const auto cell = std::ranges::lower_bound(list, row, {}, &Cell::index);
    return cell != list.end() && cell->index == row ? cell->value : 0;
}

void Matrix::copy_row(int row, std::vector<Cell>& cells) const {
    if (!dense_) {
        cells = row_lists_[row];
        return;
    }
    cells.clear();
    for (int j = 0; j < columns_; ++j) {
        if (const double value = at(row, j); value != 0) cells.push_back({j, value});
    }
}

BICERT_VECTORISED double Matrix::row_times(int row, const Doubles& values) const {
    if (dense_) {
        return dot_product(by_row_.data() + static_cast<std::size_t>(row) * columns_, values.data(),
                           columns_);
    }
    double sum = 0;
    for (const Cell& cell : row_lists_[row]) sum += cell.value * values[cell.index];
    return sum;
}

BICERT_VECTORISED void Matrix::add_row(int row, double factor, Doubles& sum) const {
    if (dense_) {
        add_multiple(sum.data(), factor, by_row_.data() + static_cast<std::size_t>(row) * columns_,
                     columns_);
        return;
    }
    for (const Cell& cell : row_lists_[row]) sum[cell.index] += factor * cell.value;
}

BICERT_VECTORISED void Matrix::add_column(int column, double factor, Doubles& sum) const {
    if (dense_) {
        add_multiple(sum.data(), factor, by_column_.data() + column * column_capacity_, rows());
        return;
    }
    for (const Cell& cell : column_lists_[column]) sum[cell.index] += factor * cell.value;
}

}  // namespace bicert
