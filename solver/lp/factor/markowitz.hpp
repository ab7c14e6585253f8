// Sparse Gaussian elimination that finds the rank as it goes.
#pragma once

#include <vector>

#include "lp/factor/fields.hpp"
#include "lp/factor/lists.hpp"
#include "lp/pace.hpp"

namespace bicert {

/// Rows or columns, chained by how many entries they have.
class CountChains {
public:
    void reset(int members, int largest_count);
    void insert(int member, int count);
    void erase(int member);
    /// -1 ends a chain.
    [[nodiscard]] int first(int count) const { return next_[members_ + count]; }
    [[nodiscard]] int next(int member) const { return next_[member]; }

private:
    int members_ = 0;
    std::vector<int> next_;  ///< The members, then the head of each chain.
    std::vector<int> previous_;
};

/// Takes singletons first, then pivots by Markowitz's rule with a threshold, and finishes in full
/// storage once little is left to gain. The matrix may have any shape and rank.
template <class Field>
class Markowitz {
public:
    using Number = typename Field::Number;
    using Cell = Indexed<Number>;
    struct Pivot {
        int row;
        int column;
        Number inverse;
    };

    explicit Markowitz(Field field = {}) : field_(field) {}

    /// The matrix is given by columns. Throws Interrupted when the pace says so.
    void factorise(const Lists<Cell>& matrix, int rows, Pace& pace);

    /// Rows and columns that have no pivot depend on the others.
    [[nodiscard]] const std::vector<Pivot>& pivots() const { return pivots_; }
    /// By step: the multiple of the pivot's row that was subtracted from each other row.
    [[nodiscard]] const Lists<Cell>& lower() const { return lower_; }
    /// By step: the pivot's row, without the pivot.
    [[nodiscard]] const Lists<Cell>& upper() const { return upper_; }

private:
    struct Choice {
        int row = -1;
        int column = -1;
        double fill = 0;
        double size = 0;
    };

    Number open_step(int row, int column, Number value);
    void take_singleton(const Lists<Cell>& matrix, int row, int column, Number value);
    void take_singletons(const Lists<Cell>& matrix);
    void gather_nucleus(const Lists<Cell>& matrix);
    double largest_in(int column);
    void consider(int row, int column, double size, Choice& best);
    Choice choose_pivot();
    void retire_column(int column);
    void update_column(int column, int pivot_row, std::span<const Cell> multipliers);
    void eliminate(int row, int column);
    void finish_densely(Pace& pace);

    Field field_;
    std::vector<Pivot> pivots_;
    Lists<Cell> lower_;
    Lists<Cell> upper_;

    Lists<Cell> by_row_;
    std::vector<int> row_counts_;  ///< While singletons are taken; negative once it has a pivot.
    std::vector<int> column_counts_;
    std::vector<int> singletons_;  ///< Columns, and rows as ~row.

    Lists<Cell> columns_;  ///< What is left to eliminate,
    Lists<int> patterns_;  ///< and its columns by row.
    CountChains row_chains_;
    CountChains column_chains_;
    std::vector<double> largest_;  ///< By column; negative if not known.
    std::vector<Number> multiplier_;
    std::vector<int> visitor_;  ///< By row: the last column update that met it.
    std::vector<int> pivot_pattern_;
    std::vector<Number> block_;
    int visit_ = 0;
    int rows_left_ = 0;
    int columns_left_ = 0;
    std::int64_t entries_left_ = 0;
    std::uint64_t steps_ = 0;  ///< Of inner loops, not yet counted as work.
};

extern template class Markowitz<FloatField>;
extern template class Markowitz<PrimeField>;

}  // namespace bicert
