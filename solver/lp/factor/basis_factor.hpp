// The LU factors of a simplex basis, with Forrest-Tomlin updates that can be taken back.
#pragma once

#include <cstdint>
#include <vector>

#include "lp/factor/markowitz.hpp"
#include "lp/matrix.hpp"

namespace bicert {

/// The non-zero values of a vector, in no order, in storage that is used again.
class Packed {
public:
    using Cell = Indexed<double>;

    [[nodiscard]] const Cell* begin() const { return cells_.data(); }
    [[nodiscard]] const Cell* end() const { return cells_.data() + size_; }
    [[nodiscard]] int size() const { return size_; }

    /// Empties it and returns room for that many cells. `close` tells where the writing ended.
    Cell* open(int room) {
        if (room >= count(cells_)) cells_.resize(room + 1);
        size_ = 0;
        return cells_.data();
    }
    void close(const Cell* end) {
        size_ = static_cast<int>(end - cells_.data());
        usual_size_ += (size_ - usual_size_) / 8;
    }
    /// A running mean, which predicts whether the next vector is worth treating as sparse.
    [[nodiscard]] double usual_size() const { return usual_size_; }

private:
    std::vector<Cell> cells_;
    int size_ = 0;
    double usual_size_ = 0;
};

/// The basis consists of columns and of slacks. The slack of row i is the unit vector e_i, and is
/// the variable `columns + i`.
///
/// Each basic variable has a slot, and U is triangular in the order of the slots. An update kills
/// one slot and opens a new last one; a new row opens a new first one. Nothing is ever erased, so
/// to take a change back is to pop it. Since the slots are in order, a solve with a sparse right
/// side finds its next slot in a bit set, and needs no graph search.
class BasisFactor {
public:
    using Cell = Indexed<double>;
    /// Names a basis. The caller gives each one a new stamp, which is not 0.
    using Stamp = std::uint64_t;

    BasisFactor(int columns, Pace& pace) : columns_(columns), pace_(pace) {}

    /// `matrix` has the entries of the `basic` columns, and `is_loose` tells the basic slacks.
    /// If these make no basis, it fails, and changes both to a basis. Throws Interrupted.
    bool factorise(const Lists<Cell>& matrix, std::vector<int>& basic, Flags& is_loose,
                   Stamp stamp);
    /// Goes back to the basis of that stamp, if it has been the basis since `factorise`.
    bool rewind(Stamp stamp);

    /// Adds to the right side of the next `solve`, which gives B⁻¹ times it by variable.
    void add_at_row(int row, double value) { add(slot_of_row_[row], value); }
    void solve(Packed& result, bool for_update = false);
    /// Adds to the right side of the next `solve_transposed`, which gives it times B⁻¹ by row.
    void add_at_variable(int variable, double value) { add(slot_of_variable_[variable], value); }
    void solve_transposed(Packed& result, bool for_update = false);

    [[nodiscard]] bool can_update() const { return end_ < count(work_); }
    /// Follows solves `for_update` with the entering column and the leaving unit vector. `pivot`
    /// is the former's value at the leaving variable.
    void update(int leaving, int entering, double pivot, Stamp stamp);
    [[nodiscard]] int room_for_rows() const { return first_; }
    /// The new row has these entries at basic columns, and its slack is basic.
    void append_row(std::span<const Cell> entries, Stamp stamp);

    [[nodiscard]] bool is_updated() const { return etas_.size() > 0; }
    /// The work that the updates have added to solves, over that of factorising.
    [[nodiscard]] double wear() const { return wasted_work_ / factor_work_; }
    /// The basic variables, among them -1 for each dead slot.
    [[nodiscard]] std::span<const int> variables() const {
        return std::span(variable_).subspan(first_, end_ - first_);
    }

private:
    struct Change {
        Stamp stamp;    ///< Of the basis before it.
        int dead_slot;  ///< -1 for a new row.
        int variable;
        double inverse;
    };

    void add(int slot, double value) {
        work_[slot] += value;
        mark(slot);
    }
    void mark(unsigned slot) { marks_[slot / 64] |= std::uint64_t{1} << (slot % 64); }
    void assign_slots(const std::vector<int>& basic, const Flags& is_loose);
    void copy_factors(const Lists<Cell>& matrix, const Flags& is_loose);
    void take_back(const Change& change);
    template <bool sparse, bool ascending, class Visit>
    void sweep(int begin, int end, const Visit& visit);
    template <bool sparse>
    void subtract(double factor, std::span<const Cell> cells);
    template <bool sparse>
    void solve_as(Packed& result, bool for_update);
    template <bool sparse>
    void solve_transposed_as(Packed& result, bool for_update);
    [[nodiscard]] bool suits_sparse(const Packed& result) const;
    void account(const Packed& result, bool sparse);

    int columns_;
    Pace& pace_;
    Stamp stamp_ = 0;
    std::vector<Change> changes_;

    int first_ = 0;       ///< The slots in use start here,
    int kernel_end_ = 0;  ///< those that updates opened start here,
    int end_ = 0;         ///< and all end here.
    std::vector<int> slot_of_row_;
    std::vector<int> row_of_slot_;
    std::vector<int> slot_of_variable_;
    std::vector<int> variable_;
    Doubles inverse_;  ///< Of U's diagonal; 0 in a dead slot.
    Lists<Cell> lower_columns_;
    Lists<Cell> lower_rows_;
    Lists<Cell> upper_columns_;
    Lists<Cell> upper_rows_;
    std::vector<int> lower_slots_;  ///< Those with a column in L.
    Lists<Cell> etas_;  ///< By update: the rows of U that it subtracted from the dead one.
    std::vector<int> dead_slots_;

    Doubles work_;  ///< By slot; zero between solves, like the marks.
    std::vector<std::uint64_t> marks_;
    std::vector<int> pattern_;
    Packed spike_;
    Packed partial_row_;
    std::uint64_t steps_ = 0;
    int fresh_extent_ = 0;
    double factor_work_ = 1;
    double wasted_work_ = 0;

    Markowitz<FloatField> elimination_;
    Lists<Cell> kernel_;
    std::vector<int> tight_;
    std::vector<int> position_;  ///< Of a row in tight_.
    std::vector<int> slot_of_column_;
    std::vector<int> counts_;
};

}  // namespace bicert
