#include "lp/factor/markowitz.hpp"

#include "lp/kernels.hpp"

namespace bicert {
namespace {

constexpr double least_pivot = 1e-10;
constexpr double least_entry = 1e-14;
/// A pivot is at least this share of the largest entry in its column.
constexpr double pivot_threshold = 0.1;

BICERT_VECTORISED void subtract_multiple(const FloatField& /*field*/, double* sum, double factor,
                                         const double* term, int size) {
    add_multiple(sum, -factor, term, size);
}

void subtract_multiple(const PrimeField& field, std::uint64_t* sum, std::uint64_t factor,
                       const std::uint64_t* term, int size) {
    for (int i = 0; i < size; ++i) sum[i] = field.minus(sum[i], field.times(factor, term[i]));
}

}  // namespace

void CountChains::reset(int members, int largest_count) {
    members_ = members;
    next_.assign(members + largest_count + 1, -1);
    previous_.resize(members);
}

void CountChains::insert(int member, int count) {
    const int head = members_ + count;
    next_[member] = next_[head];
    previous_[member] = head;
    if (next_[head] >= 0) previous_[next_[head]] = member;
    next_[head] = member;
}

void CountChains::erase(int member) {
    next_[previous_[member]] = next_[member];
    if (next_[member] >= 0) previous_[next_[member]] = previous_[member];
}

template <class Field>
auto Markowitz<Field>::open_step(int row, int column, Number value) -> Number {
    pivots_.push_back({row, column, field_.inverse(value)});
    lower_.add_list();
    upper_.add_list();
    row_counts_[row] = column_counts_[column] = -1;
    return pivots_.back().inverse;
}

/// The row or the column has no other entry, so nothing that remains changes.
template <class Field>
void Markowitz<Field>::take_singleton(const Lists<Cell>& matrix, int row, int column,
                                      Number value) {
    const int step = count(pivots_);
    const Number inverse = open_step(row, column, value);
    for (const auto& [i, entry] : matrix[column]) {
        if (row_counts_[i] < 0) continue;
        lower_.append(step, {i, field_.times(entry, inverse)});
        if (--row_counts_[i] == 1) singletons_.push_back(~i);
    }
    for (const Cell& cell : by_row_[row]) {
        if (column_counts_[cell.index] < 0) continue;
        upper_.append(step, cell);
        if (--column_counts_[cell.index] == 1) singletons_.push_back(cell.index);
    }
}

template <class Field>
void Markowitz<Field>::take_singletons(const Lists<Cell>& matrix) {
    singletons_.clear();
    column_counts_.clear();
    for (int i = 0; i < count(row_counts_); ++i) {
        if (row_counts_[i] == 1) singletons_.push_back(~i);
    }
    for (int j = 0; j < matrix.size(); ++j) {
        if (column_counts_.emplace_back(count(matrix[j])) == 1) singletons_.push_back(j);
    }
    while (!singletons_.empty()) {
        const bool is_row = singletons_.back() < 0;
        const int line = is_row ? ~singletons_.back() : singletons_.back();
        singletons_.pop_back();
        if ((is_row ? row_counts_ : column_counts_)[line] != 1) continue;
        const std::vector<int>& crossing = is_row ? column_counts_ : row_counts_;
        const std::span<const Cell> cells = is_row ? by_row_[line] : matrix[line];
        const Cell cell = *std::ranges::find_if(
            cells, [&](const Cell& each) { return crossing[each.index] > 0; });
        if (field_.size(cell.value) < least_pivot) continue;
        take_singleton(matrix, is_row ? line : cell.index, is_row ? cell.index : line, cell.value);
    }
}

template <class Field>
void Markowitz<Field>::gather_nucleus(const Lists<Cell>& matrix) {
    constexpr int room_for_fill = 4;
    const int rows = count(row_counts_);
    const int columns = matrix.size();
    row_chains_.reset(rows, columns);
    column_chains_.reset(columns, rows);
    columns_.clear();
    patterns_.clear();
    rows_left_ = columns_left_ = 0;
    entries_left_ = 0;
    for (int i = 0; i < rows; ++i) {
        patterns_.add_list(row_counts_[i] > 0 ? row_counts_[i] + room_for_fill : 0);
        if (row_counts_[i] <= 0) continue;
        row_chains_.insert(i, row_counts_[i]);
        ++rows_left_;
    }
    for (int j = 0; j < columns; ++j) {
        columns_.add_list(column_counts_[j] > 0 ? column_counts_[j] + room_for_fill : 0);
        if (column_counts_[j] <= 0) continue;
        column_chains_.insert(j, column_counts_[j]);
        ++columns_left_;
        entries_left_ += column_counts_[j];
        for (const Cell& cell : matrix[j]) {
            if (row_counts_[cell.index] < 0) continue;
            columns_.append(j, cell);
            patterns_.append(cell.index, j);
        }
    }
    largest_.assign(columns, -1);
    multiplier_.assign(rows, 0);
    visitor_.assign(rows, visit_ = 0);
}

template <class Field>
double Markowitz<Field>::largest_in(int column) {
    double& largest = largest_[column];
    if (largest >= 0) return largest;
    largest = 0;
    for (const Cell& cell : columns_[column]) largest = std::max(largest, field_.size(cell.value));
    return largest;
}

template <class Field>
void Markowitz<Field>::consider(int row, int column, double size, Choice& best) {
    const double fill = (count(patterns_[row]) - 1.0) * (count(columns_[column]) - 1.0);
    if (best.row >= 0 && (fill > best.fill || (fill == best.fill && size <= best.size))) return;
    if (size >= least_pivot && size >= pivot_threshold * largest_in(column))
        best = {row, column, fill, size};
}

/// The least fill among the first few short lines. A choice without a row names a column that
/// holds only noise.
template <class Field>
auto Markowitz<Field>::choose_pivot() -> Choice {
    constexpr int lines_searched = 4;
    Choice best;
    int lines = 0;
    for (int length = 1; length <= std::max(rows_left_, columns_left_); ++length) {
        const auto is_enough = [&] {
            return best.row >= 0 &&
                   (++lines >= lines_searched || best.fill <= (length - 1.0) * (length - 1.0));
        };
        ++steps_;
        for (int j = length <= rows_left_ ? column_chains_.first(length) : -1; j >= 0;
             j = column_chains_.next(j)) {
            if (largest_in(j) < least_pivot) return {.column = j};
            for (const auto& [i, value] : columns_[j]) consider(i, j, field_.size(value), best);
            steps_ += length;
            if (is_enough()) return best;
        }
        for (int i = length <= columns_left_ ? row_chains_.first(length) : -1; i >= 0;
             i = row_chains_.next(i)) {
            for (const int j : patterns_[i]) {
                const auto cells = columns_[j];
                if (best.row >= 0 && (length - 1.0) * (count(cells) - 1.0) > best.fill) continue;
                consider(i, j, field_.size(std::ranges::find(cells, i, &Cell::index)->value), best);
                steps_ += cells.size();
            }
            if (is_enough()) return best;
        }
    }
    return best;
}

/// Takes the column out of the patterns, and its rows out of their chains.
template <class Field>
void Markowitz<Field>::retire_column(int column) {
    column_chains_.erase(column);
    --columns_left_;
    entries_left_ -= count(columns_[column]);
    for (const Cell& cell : columns_[column]) {
        const auto pattern = patterns_[cell.index];
        patterns_.remove(cell.index, *std::ranges::find(pattern, column));
        row_chains_.erase(cell.index);
        steps_ += pattern.size() / 4;
    }
}

template <class Field>
void Markowitz<Field>::update_column(int column, int pivot_row, std::span<const Cell> multipliers) {
    Cell& in_pivot_row = *std::ranges::find(columns_[column], pivot_row, &Cell::index);
    const Number factor = in_pivot_row.value;
    columns_.remove(column, in_pivot_row);
    --entries_left_;
    largest_[column] = -1;
    if (field_.size(factor) < least_entry) return;
    upper_.append(upper_.size() - 1, {column, factor});
    const int visit = ++visit_;
    for (auto& [i, value] : columns_[column]) {
        value = field_.minus(value, field_.times(factor, multiplier_[i]));
        visitor_[i] = visit;
    }
    for (const auto& [i, multiplier] : multipliers) {
        if (visitor_[i] == visit) continue;
        columns_.append(column, {i, field_.minus(0, field_.times(factor, multiplier))});
        patterns_.append(i, column);
        ++entries_left_;
    }
    steps_ += 4 + columns_[column].size() + multipliers.size();
}

/// Without a row, the column is dropped.
template <class Field>
void Markowitz<Field>::eliminate(int row, int column) {
    retire_column(column);
    if (row >= 0) {
        const int step = count(pivots_);
        const Number inverse =
            open_step(row, column, std::ranges::find(columns_[column], row, &Cell::index)->value);
        for (const auto& [i, value] : columns_[column]) {
            if (i != row && field_.size(value) >= least_entry)
                lower_.append(step, {i, multiplier_[i] = field_.times(value, inverse)});
        }
        pivot_pattern_.assign(patterns_[row].begin(), patterns_[row].end());
        patterns_.empty(row);
        --rows_left_;
        for (const int j : pivot_pattern_) {
            update_column(j, row, lower_[step]);
            column_chains_.erase(j);
            column_chains_.insert(j, count(columns_[j]));
        }
    }
    for (const Cell& cell : columns_[column]) {
        multiplier_[cell.index] = 0;
        if (cell.index != row) row_chains_.insert(cell.index, count(patterns_[cell.index]));
    }
    columns_.empty(column);
}

/// Partial pivoting, with the shortest columns first.
template <class Field>
void Markowitz<Field>::finish_densely(Pace& pace) {
    std::vector<int>& rows = singletons_;
    std::vector<int>& columns = pivot_pattern_;
    rows.clear();
    columns.clear();
    for (int i = 0; i < patterns_.size(); ++i) {
        visitor_[i] = count(rows);
        if (!patterns_[i].empty()) rows.push_back(i);
    }
    for (int length = 1; length <= count(rows); ++length) {
        for (int j = column_chains_.first(length); j >= 0; j = column_chains_.next(j))
            columns.push_back(j);
    }
    const int width = count(columns);
    block_.assign(rows.size() * columns.size(), 0);
    const auto line = [&](std::ptrdiff_t r) { return block_.data() + r * width; };
    for (int c = 0; c < width; ++c) {
        for (const auto& [i, value] : columns_[columns[c]]) line(visitor_[i])[c] = value;
    }
    for (int c = 0, top = 0; c < width && top < count(rows); ++c) {
        int best = top;
        for (int r = top + 1; r < count(rows); ++r) {
            if (field_.size(line(r)[c]) > field_.size(line(best)[c])) best = r;
        }
        if (field_.size(line(best)[c]) < least_pivot) continue;
        if (best != top) std::swap_ranges(line(top) + c, line(top) + width, line(best) + c);
        std::swap(rows[top], rows[best]);
        const int step = count(pivots_);
        const Number* pivot_row = line(top);
        const Number inverse = open_step(rows[top], columns[c], pivot_row[c]);
        for (int later = c + 1; later < width; ++later) {
            if (field_.size(pivot_row[later]) >= least_entry)
                upper_.append(step, {columns[later], pivot_row[later]});
        }
        for (int r = ++top; r < count(rows); ++r) {
            if (field_.size(line(r)[c]) < least_entry) continue;
            const Number multiplier = field_.times(line(r)[c], inverse);
            lower_.append(step, {rows[r], multiplier});
            subtract_multiple(field_, line(r) + c + 1, multiplier, pivot_row + c + 1,
                              width - c - 1);
        }
        pace.spend_or_throw((lower_[step].size() + 16) * (width - c + 32) * Field::cost *
                            Field::cost / 4);
    }
}

template <class Field>
void Markowitz<Field>::factorise(const Lists<Cell>& matrix, int rows, Pace& pace) {
    constexpr double dense_share = 0.4;
    constexpr int least_dense_size = 12;
    pivots_.clear();
    lower_.clear();
    upper_.clear();
    matrix.transpose_into(by_row_, rows, row_counts_);
    take_singletons(matrix);
    pace.spend_or_throw(10 * matrix.extent() + 30 * Field::cost * rows);
    if (count(pivots_) == std::min(rows, matrix.size())) return;
    gather_nucleus(matrix);
    while (entries_left_ > 0) {
        if (columns_left_ >= least_dense_size &&
            static_cast<double>(entries_left_) > dense_share * rows_left_ * columns_left_)
            return finish_densely(pace);
        const Choice choice = choose_pivot();
        if (choice.column < 0) return;
        eliminate(choice.row, choice.column);
        pace.spend_or_throw((150 + 2 * std::exchange(steps_, 0)) * Field::cost);
    }
}

template class Markowitz<FloatField>;
template class Markowitz<PrimeField>;

}  // namespace bicert
