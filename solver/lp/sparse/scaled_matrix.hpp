// The matrix as the sparse simplex sees it: scaled, with ranged rows, and ready for pricing.
#pragma once

#include <span>
#include <vector>

#include "lp/factor/basis_factor.hpp"
#include "lp/matrix.hpp"

namespace bicert {

/// Follows a Matrix. A stored row and its opposite right after it make one ranged row. An entry
/// is the stored one times its row's and its column's scale, which are powers of two.
///
/// Each row keeps its active columns first, so that pricing skips the fixed ones.
class ScaledMatrix {
public:
    struct Link {
        int index;
        int twin;  ///< Where the same entry is in the other direction.
        double value;
    };
    struct Row {
        int start;
        int active_end;
        int end;
        int stored;
        bool is_ranged;
        double scale;
    };

    explicit ScaledMatrix(int columns);

    /// Takes the rows that are new. The first call also chooses the columns' scales.
    void follow(const Matrix& matrix);
    void truncate(int stored_rows);

    [[nodiscard]] int rows() const { return count(rows_); }
    [[nodiscard]] int entries() const { return count(links_); }
    [[nodiscard]] const Row& row(int i) const { return rows_[i]; }
    [[nodiscard]] int row_of(int stored) const { return row_of_[stored]; }
    [[nodiscard]] std::span<const Link> row_entries(int i) const {
        return {links_.data() + rows_[i].start, links_.data() + rows_[i].end};
    }
    [[nodiscard]] std::span<const Link> column(int j) const { return columns_[j]; }
    [[nodiscard]] const Doubles& scales() const { return scales_; }
    [[nodiscard]] const Doubles& inverse_scales() const { return inverse_scales_; }

    /// A column that is fixed is moved aside only once pricing has cost more than that will.
    void set_fixed(int column, bool is_fixed);
    /// The weighted sum of rows, on all but some fixed columns. Returns the work done.
    std::uint64_t price(const Packed& weights, Packed& result);

private:
    void choose_scales(const Matrix& matrix);
    bool opposes_last_row(const Matrix& matrix);
    void append(int stored);
    void swap_links(int first, int second);
    void toggle(int column);
    std::uint64_t follow_fixings();

    std::vector<Row> rows_;
    std::vector<int> row_of_;
    std::vector<Link> links_;
    std::vector<std::vector<Link>> columns_;
    Doubles scales_;
    Doubles inverse_scales_;
    bool has_scales_ = false;

    std::vector<int> active_;
    std::vector<int> active_position_;  ///< -1 for the other columns.
    Flags is_fixed_;
    Flags is_pending_;
    std::vector<int> to_activate_;
    std::vector<int> to_retire_;  ///< Both list the pending columns, and may be out of date.
    std::size_t retiring_entries_ = 0;
    std::size_t products_ = 0;  ///< In pricing, since columns were last retired.
    Doubles sums_;              ///< Zero between calls.
    std::vector<Matrix::Cell> cells_;
    std::vector<Matrix::Cell> other_cells_;
};

}  // namespace bicert
