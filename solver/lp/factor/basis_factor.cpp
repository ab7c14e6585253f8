#include "lp/factor/basis_factor.hpp"

#include <bit>
#include <cmath>

namespace bicert {
namespace {

constexpr double solve_noise = 1e-14;

}  // namespace

bool BasisFactor::factorise(const Lists<Cell>& matrix, std::vector<int>& basic, Flags& is_loose,
                            Stamp stamp) {
    const std::uint64_t start = pace_.clock();
    stamp_ = 0;
    changes_.clear();
    tight_.clear();
    position_.resize(is_loose.size());
    for (int row = 0; row < count(is_loose); ++row) {
        position_[row] = count(tight_);
        if (is_loose[row] == 0) tight_.push_back(row);
    }
    kernel_.clear();
    for (int c = 0; c < matrix.size(); ++c) {
        kernel_.add_list();
        for (const auto& [row, value] : matrix[c]) {
            if (is_loose[row] == 0) kernel_.append(c, {position_[row], value});
        }
    }
    elimination_.factorise(kernel_, count(tight_), pace_);
    const auto& pivots = elimination_.pivots();
    if (pivots.size() < std::max(tight_.size(), basic.size())) {
        std::vector<int> kept;
        std::ranges::fill(is_loose, 1);
        for (const auto& pivot : pivots) {
            kept.push_back(basic[pivot.column]);
            is_loose[tight_[pivot.row]] = 0;
        }
        basic = std::move(kept);
        return false;
    }
    assign_slots(basic, is_loose);
    copy_factors(matrix, is_loose);
    stamp_ = stamp;
    fresh_extent_ = upper_columns_.extent();
    pace_.spend(500 + 25 * end_ + 8 * (matrix.extent() + fresh_extent_ + lower_columns_.extent()));
    factor_work_ = static_cast<double>(pace_.clock() - start);
    wasted_work_ = 0;
    return true;
}

void BasisFactor::assign_slots(const std::vector<int>& basic, const Flags& is_loose) {
    const int rows = count(is_loose);
    first_ = end_ = 32;
    kernel_end_ = first_ + rows;
    const int slots = kernel_end_ + std::min(100 + rows / 8, 2000);
    work_.resize(slots);
    marks_.resize(slots / 64 + 1);
    pattern_.resize(slots);
    variable_.resize(slots);
    inverse_.resize(slots);
    row_of_slot_.resize(kernel_end_);
    slot_of_row_.resize(rows);
    slot_of_variable_.resize(columns_ + rows + first_);
    slot_of_column_.resize(basic.size());
    const auto open_slot = [&](int row, int variable, double inverse) {
        slot_of_row_[row] = slot_of_variable_[variable] = end_;
        row_of_slot_[end_] = row;
        variable_[end_] = variable;
        inverse_[end_++] = inverse;
    };
    for (int row = 0; row < rows; ++row) {
        if (is_loose[row] != 0) open_slot(row, columns_ + row, 1);
    }
    for (const auto& pivot : elimination_.pivots()) {
        slot_of_column_[pivot.column] = end_;
        open_slot(tight_[pivot.row], basic[pivot.column], pivot.inverse);
    }
}

void BasisFactor::copy_factors(const Lists<Cell>& matrix, const Flags& is_loose) {
    const int steps = matrix.size();
    const int kernel_start = kernel_end_ - steps;
    counts_.assign(kernel_end_, 0);
    for (int step = 0; step < steps; ++step)
        counts_[kernel_start + step] = count(elimination_.lower()[step]);
    lower_columns_.lay_out(counts_);
    lower_slots_.clear();
    for (int c = 0; c < steps; ++c)
        counts_[slot_of_column_[c]] = count(matrix[c]) - count(kernel_[c]);
    for (int step = 0; step < steps; ++step) {
        for (const Cell& cell : elimination_.upper()[step]) ++counts_[slot_of_column_[cell.index]];
    }
    upper_columns_.lay_out(counts_);
    for (int step = 0; step < steps; ++step) {
        const int slot = kernel_start + step;
        for (const auto& [position, value] : elimination_.lower()[step])
            lower_columns_.append(slot, {slot_of_row_[tight_[position]], value});
        if (!lower_columns_[slot].empty()) lower_slots_.push_back(slot);
        for (const auto& [c, value] : elimination_.upper()[step])
            upper_columns_.append(slot_of_column_[c], {slot, value});
        for (const auto& [row, value] : matrix[elimination_.pivots()[step].column]) {
            if (is_loose[row] != 0) upper_columns_.append(slot, {slot_of_row_[row], value});
        }
    }
    constexpr int room_for_spikes = 2;
    lower_columns_.transpose_into(lower_rows_, kernel_end_, counts_);
    upper_columns_.transpose_into(upper_rows_, kernel_end_, counts_, room_for_spikes);
    etas_.clear();
    dead_slots_.clear();
}

/// Visits the slots that may hold a value. A visit may fill slots that are still to come.
template <bool sparse, bool ascending, class Visit>
void BasisFactor::sweep(int begin, int end, const Visit& visit) {
    if constexpr (sparse) {
        const int low = begin / 64;
        const int high = end / 64;
        for (int k = 0; k <= high - low; ++k) {
            const int word = ascending ? low + k : high - k;
            while (const std::uint64_t bits = marks_[word]) {
                const int bit = ascending ? std::countr_zero(bits) : 63 - std::countl_zero(bits);
                marks_[word] = bits ^ (std::uint64_t{1} << static_cast<unsigned>(bit));
                visit(64 * word + bit);
            }
        }
    } else {
        const double* work = work_.data();
        for (int k = 0; k < end - begin; ++k) {
            const int slot = ascending ? begin + k : end - 1 - k;
            if (work[slot] != 0) visit(slot);
        }
    }
}

template <bool sparse>
void BasisFactor::subtract(double factor, std::span<const Cell> cells) {
    double* work = work_.data();
    for (const auto& [slot, value] : cells) {
        work[slot] -= factor * value;
        if constexpr (sparse) mark(slot);
    }
    steps_ += cells.size();
}

template <bool sparse>
void BasisFactor::solve_as(Packed& result, bool for_update) {
    double* work = work_.data();
    int* pattern_end = pattern_.data();
    const auto apply_lower = [&](int slot) {
        if constexpr (sparse) *pattern_end++ = slot;
        if (std::abs(work[slot]) > solve_noise) subtract<sparse>(work[slot], lower_columns_[slot]);
    };
    if constexpr (sparse) {
        sweep<true, true>(first_, kernel_end_, apply_lower);
    } else {
        for (const int slot : lower_slots_) apply_lower(slot);
    }
    for (int update = 0; update < etas_.size(); ++update) {
        double value = std::exchange(work[dead_slots_[update]], 0.0);
        for (const auto& [slot, multiplier] : etas_[update]) value -= multiplier * work[slot];
        if (std::abs(value) <= solve_noise) continue;
        work[kernel_end_ + update] = value;
        if constexpr (sparse) *pattern_end++ = kernel_end_ + update;
    }
    const std::span<const int> pattern(pattern_.data(), pattern_end);
    for (const int slot : pattern) mark(slot);
    if (for_update) {
        Cell* out = spike_.open(end_);
        const auto keep = [&](int slot) {
            *out = {slot, work[slot]};
            out += static_cast<int>(std::abs(work[slot]) > solve_noise);
        };
        for (const int slot : pattern) keep(slot);
        for (int slot = first_; !sparse && slot < end_; ++slot) keep(slot);
        spike_.close(out);
    }
    Cell* out = result.open(end_);
    sweep<sparse, false>(first_, end_, [&](int slot) {
        const double value = std::exchange(work[slot], 0.0) * inverse_[slot];
        if (std::abs(value) <= solve_noise) return;
        *out++ = {variable_[slot], value};
        subtract<sparse>(value, upper_columns_[slot]);
    });
    result.close(out);
    steps_ += etas_.extent() + 2 * etas_.size();
    wasted_work_ += etas_.extent() + 2 * etas_.size();
}

template <bool sparse>
void BasisFactor::solve_transposed_as(Packed& result, bool for_update) {
    double* work = work_.data();
    Packed& partial = for_update ? partial_row_ : result;
    Cell* out = partial.open(end_);
    sweep<sparse, true>(first_, end_, [&](int slot) {
        const double value = std::exchange(work[slot], 0.0) * inverse_[slot];
        if (std::abs(value) <= solve_noise) return;
        *out++ = {slot, work[slot] = value};
        subtract<sparse>(value, upper_rows_[slot]);
    });
    for (const Cell* cell = partial.begin(); sparse && cell != out; ++cell) mark(cell->index);
    if (for_update) partial.close(out);
    for (int update = etas_.size() - 1; update >= 0; --update) {
        const double value = std::exchange(work[kernel_end_ + update], 0.0);
        if (std::abs(value) <= solve_noise) continue;
        add(dead_slots_[update], value);
        subtract<sparse>(value, etas_[update]);
    }
    out = result.open(end_);
    sweep<sparse, false>(first_, sparse ? end_ : kernel_end_, [&](int slot) {
        const double value = std::exchange(work[slot], 0.0);
        if (std::abs(value) <= solve_noise) return;
        *out++ = {row_of_slot_[slot], value};
        subtract<sparse>(value, lower_rows_[slot]);
    });
    result.close(out);
    steps_ += etas_.size();
}

bool BasisFactor::suits_sparse(const Packed& result) const {
    constexpr double sparse_share = 0.15;
    return result.usual_size() < sparse_share * (end_ - first_);
}

void BasisFactor::account(const Packed& result, bool sparse) {
    if (!sparse) std::ranges::fill(marks_, 0);
    const std::uint64_t steps = std::exchange(steps_, 0);
    pace_.spend(40 + steps + 12 * result.size() + (sparse ? end_ / 32 : 2 * end_));
    const double added = upper_columns_.extent() - fresh_extent_;
    wasted_work_ += added * result.size() / (end_ - first_ + 1);
}

void BasisFactor::solve(Packed& result, bool for_update) {
    const bool sparse = suits_sparse(result);
    sparse ? solve_as<true>(result, for_update) : solve_as<false>(result, for_update);
    account(result, sparse);
}

void BasisFactor::solve_transposed(Packed& result, bool for_update) {
    const bool sparse = suits_sparse(result);
    sparse ? solve_transposed_as<true>(result, for_update)
           : solve_transposed_as<false>(result, for_update);
    account(result, sparse);
}

/// With z the leaving row of U⁻¹, adding z_k / z_dead times each row k to the dead row of U leaves
/// only its diagonal. That row moves to the new slot, where the spike is the column.
void BasisFactor::update(int leaving, int entering, double pivot, Stamp stamp) {
    const int dead = slot_of_variable_[leaving];
    const int slot = end_++;
    const double inverse = std::exchange(inverse_[dead], 0.0);
    changes_.push_back({std::exchange(stamp_, stamp), dead, leaving, inverse});
    dead_slots_.push_back(dead);
    variable_[dead] = -1;
    variable_[slot] = entering;
    slot_of_variable_[entering] = slot;
    inverse_[slot] = inverse / pivot;
    etas_.add_list(partial_row_.size() - 1);
    const double diagonal = 1 / inverse;
    for (const auto& [other, value] : partial_row_) {
        if (other != dead) etas_.append(etas_.size() - 1, {other, -value * diagonal});
    }
    upper_columns_.add_list(spike_.size());
    upper_rows_.add_list();
    for (const Cell& cell : spike_) {
        if (cell.index == dead) continue;
        upper_columns_.append(slot, cell);
        upper_rows_.append(cell.index, {slot, cell.value});
    }
    pace_.spend(50 + 3 * partial_row_.size() + 8 * spike_.size());
}

void BasisFactor::append_row(std::span<const Cell> entries, Stamp stamp) {
    changes_.push_back({std::exchange(stamp_, stamp), -1, -1, 0});
    const int slot = --first_;
    row_of_slot_[slot] = count(slot_of_row_);
    variable_[slot] = columns_ + count(slot_of_row_);
    slot_of_variable_[variable_[slot]] = slot;
    slot_of_row_.push_back(slot);
    inverse_[slot] = 1;
    for (const auto& [column, value] : entries) {
        upper_rows_.append(slot, {slot_of_variable_[column], value});
        upper_columns_.append(slot_of_variable_[column], {slot, value});
    }
    pace_.spend(20 + 20 * entries.size());
}

void BasisFactor::take_back(const Change& change) {
    stamp_ = change.stamp;
    if (change.dead_slot < 0) {
        for (const Cell& cell : upper_rows_[first_]) upper_columns_.pop(cell.index);
        upper_rows_.empty(first_++);
        slot_of_row_.pop_back();
        return;
    }
    for (const Cell& cell : upper_columns_[--end_]) upper_rows_.pop(cell.index);
    pace_.spend(20 + 2 * upper_columns_[end_].size());
    upper_columns_.drop_last_list();
    upper_rows_.drop_last_list();
    etas_.drop_last_list();
    dead_slots_.pop_back();
    variable_[change.dead_slot] = change.variable;
    slot_of_variable_[change.variable] = change.dead_slot;
    inverse_[change.dead_slot] = change.inverse;
}

bool BasisFactor::rewind(Stamp stamp) {
    if (stamp != stamp_ && std::ranges::find(changes_, stamp, &Change::stamp) == changes_.end())
        return false;
    for (; stamp_ != stamp; changes_.pop_back()) take_back(changes_.back());
    return true;
}

}  // namespace bicert
