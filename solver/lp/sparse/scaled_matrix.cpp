#include "lp/sparse/scaled_matrix.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bicert {

ScaledMatrix::ScaledMatrix(int columns)
    : columns_(columns),
      scales_(columns, 1.0),
      inverse_scales_(columns, 1.0),
      active_(columns),
      is_fixed_(columns),
      is_pending_(columns),
      sums_(columns) {
    std::iota(active_.begin(), active_.end(), 0);
    active_position_ = active_;
}

/// Rows and columns take turns in bringing the geometric mean of their extreme entries to 1.
void ScaledMatrix::choose_scales(const Matrix& matrix) {
    constexpr int rounds = 3;
    constexpr int largest_exponent = 10;
    constexpr double tolerable_spread = 16;
    const int columns = matrix.columns();
    Doubles least;
    Doubles most;
    for (int round = 0; round < rounds; ++round) {
        least.assign(columns, Box::infinity);
        most.assign(columns, 0.0);
        double spread = 1;
        for (int row = 0; row < matrix.rows(); ++row) {
            matrix.copy_row(row, cells_);
            double low = Box::infinity;
            double high = 0;
            for (auto& [j, value] : cells_) {
                value = std::abs(value);
                low = std::min(low, value * scales_[j]);
                high = std::max(high, value * scales_[j]);
            }
            spread = std::max(spread, high / low);
            const double scale = 1 / std::sqrt(low * high);
            for (const auto& [j, value] : cells_) {
                least[j] = std::min(least[j], value * scale);
                most[j] = std::max(most[j], value * scale);
            }
        }
        if (spread <= tolerable_spread) break;
        for (int j = 0; j < columns; ++j) {
            if (!std::isnormal(least[j] * most[j])) continue;
            const int exponent = -std::ilogb(2 * least[j] * most[j]) / 2;
            scales_[j] = std::ldexp(1.0, std::clamp(exponent, -largest_exponent, largest_exponent));
        }
    }
    for (int j = 0; j < columns; ++j) inverse_scales_[j] = 1 / scales_[j];
    has_scales_ = true;
}

bool ScaledMatrix::opposes_last_row(const Matrix& matrix) {
    if (rows_.empty() || rows_.back().is_ranged || row_entries(rows() - 1).size() != cells_.size())
        return false;
    matrix.copy_row(rows_.back().stored, other_cells_);
    return std::ranges::equal(cells_, other_cells_, [](const auto& a, const auto& b) {
        return a.index == b.index && a.value == -b.value;
    });
}

void ScaledMatrix::append(int stored) {
    double largest = 0;
    for (auto& [j, value] : cells_) largest = std::max(largest, std::abs(value *= scales_[j]));
    const double scale = largest > 0 ? std::ldexp(1.0, -std::ilogb(largest)) : 1;
    Row row{entries(), entries(), entries() + count(cells_), stored, false, scale};
    links_.resize(row.end);
    int inactive = row.end;
    for (const auto& [j, value] : cells_) {
        const int position = active_position_[j] >= 0 ? row.active_end++ : --inactive;
        links_[position] = {j, count(columns_[j]), value * scale};
        columns_[j].push_back({rows(), position, value * scale});
    }
    rows_.push_back(row);
}

void ScaledMatrix::follow(const Matrix& matrix) {
    if (!has_scales_) choose_scales(matrix);
    for (int stored = count(row_of_); stored < matrix.rows(); ++stored) {
        matrix.copy_row(stored, cells_);
        if (opposes_last_row(matrix)) {
            rows_.back().is_ranged = true;
        } else {
            append(stored);
        }
        row_of_.push_back(rows() - 1);
    }
}

void ScaledMatrix::truncate(int stored_rows) {
    if (stored_rows >= count(row_of_)) return;
    row_of_.resize(stored_rows);
    for (; !rows_.empty() && rows_.back().stored >= stored_rows; rows_.pop_back()) {
        for (const Link& link : row_entries(rows() - 1)) columns_[link.index].pop_back();
        links_.resize(rows_.back().start);
    }
    if (!rows_.empty() && rows_.back().stored == stored_rows - 1) rows_.back().is_ranged = false;
}

void ScaledMatrix::swap_links(int first, int second) {
    std::swap(links_[first], links_[second]);
    for (const int position : {first, second})
        columns_[links_[position].index][links_[position].twin].twin = position;
}

void ScaledMatrix::set_fixed(int column, bool is_fixed) {
    if (std::exchange(is_fixed_[column], static_cast<char>(is_fixed)) ==
        static_cast<char>(is_fixed))
        return;
    if (active_position_[column] < 0) {
        if (!is_fixed && std::exchange(is_pending_[column], 1) == 0) to_activate_.push_back(column);
    } else if (is_fixed && std::exchange(is_pending_[column], 1) == 0) {
        to_retire_.push_back(column);
        retiring_entries_ += 1 + columns_[column].size();
    }
}

std::uint64_t ScaledMatrix::follow_fixings() {
    constexpr std::size_t products_per_move = 30;
    std::uint64_t work = 0;
    const auto follow = [&](std::vector<int>& pending) {
        for (const int j : pending) {
            is_pending_[j] = 0;
            if ((is_fixed_[j] != 0) == (active_position_[j] < 0)) continue;
            toggle(j);
            work += 10 * columns_[j].size();
        }
        pending.clear();
    };
    follow(to_activate_);
    if (products_ > products_per_move * retiring_entries_) {
        follow(to_retire_);
        products_ = retiring_entries_ = 0;
    }
    return work;
}

void ScaledMatrix::toggle(int column) {
    int& position = active_position_[column];
    const bool is_active = position < 0;
    for (const Link& link : columns_[column]) {
        int& border = rows_[link.index].active_end;
        swap_links(link.twin, is_active ? border++ : --border);
    }
    if (is_active) {
        position = count(active_);
        active_.push_back(column);
    } else {
        active_position_[active_[position] = active_.back()] = position;
        active_.pop_back();
        position = -1;
    }
}

std::uint64_t ScaledMatrix::price(const Packed& weights, Packed& result) {
    constexpr double noise = 1e-13;
    const auto active_part = [&](int i) {
        return std::span(links_.data() + rows_[i].start, links_.data() + rows_[i].active_end);
    };
    const std::uint64_t moves = follow_fixings();
    double* sums = sums_.data();
    std::size_t products = 0;
    for (const auto& [i, weight] : weights) {
        for (const Link& link : active_part(i)) sums[link.index] += weight * link.value;
        products += active_part(i).size();
    }
    Packed::Cell* out = result.open(count(active_));
    const auto collect = [&](int j) {
        *out = {j, std::exchange(sums[j], 0.0)};
        out += static_cast<int>(std::abs(out->value) > noise);
    };
    const std::size_t rescan = products + 4 * weights.size();
    if (rescan < active_.size()) {
        for (const auto& weight : weights) {
            for (const Link& link : active_part(weight.index)) collect(link.index);
        }
    } else {
        for (const int j : active_) collect(j);
    }
    result.close(out);
    products_ += products;
    return moves + rescan + 4 * weights.size() + 2 * std::min(rescan, active_.size());
}

}  // namespace bicert
