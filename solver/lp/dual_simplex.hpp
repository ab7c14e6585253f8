// A bounded dual simplex method in doubles. It only ever suggests: nothing here is trusted.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "lp/engine.hpp"

namespace bicert {

/// Minimises c·v over rows a·v <= b and bounds, again and again after small changes.
///
/// Unless it is large, it starts on a dense inverse, and moves to sparse factors for good when
/// those become faster or more precise.
class DualSimplex {
public:
    using Outcome = Workspace::Outcome;
    using Weight = Workspace::Weight;
    using Kernel = bicert::Kernel;
    using WarmStart = bicert::WarmStart;

    static constexpr double far = Workspace::far;

    DualSimplex(int columns, std::size_t expected_rows, std::size_t expected_non_zeros,
                Meter& meter, Kernel kernel = Kernel::automatic);

    /// Starts afresh from the basis of all bounds. Earlier warm starts are void.
    void set_objective(const Doubles& costs);
    /// The same for the form times 2^-coefficient_bits(form).
    void set_objective(const Form& form);
    /// An equality or a range is fastest as two opposite rows, one right after the other.
    void push_row(const Form& terms, const Int& rhs) { space_->push_row(terms, rhs); }
    /// `rhs` is in the scale of the row as it was pushed.
    void set_rhs(int row, double rhs);
    /// Drops the later rows. If one was tight, the next solve repairs the basis, which is slower
    /// than a restore.
    void truncate(int rows);

    /// Stops early once the objective passes `cutoff`. An unbounded problem is left `unfinished`.
    /// So is a solve that reaches the pivot limit or that the meter stops; its objective is a
    /// bound that its weights prove, or minus infinity.
    Outcome solve(const Doubles& lower, const Doubles& upper, double cutoff, int pivot_limit);
    /// With a pivot limit that only cycling should reach.
    Outcome solve(const Doubles& lower, const Doubles& upper, double cutoff) {
        return solve(lower, upper, cutoff, space_->ample_pivots());
    }

    [[nodiscard]] double objective() const { return space_->dual.objective; }
    [[nodiscard]] const Doubles& values() const { return space_->values; }
    /// Those of fixed columns may be out of date.
    [[nodiscard]] const Doubles& reduced_costs() const { return space_->reduced; }
    [[nodiscard]] const std::vector<int>& basic_columns() const { return space_->basic_columns; }
    [[nodiscard]] const Matrix& matrix() const { return space_->matrix; }
    [[nodiscard]] const Doubles& rhs() const { return space_->rhs; }
    /// Weights on the stored rows: the duals, or after `infeasible` a Farkas combination.
    [[nodiscard]] const std::vector<Weight>& weights() const { return space_->dual.weights; }
    [[nodiscard]] bool has_farkas_weights() const { return space_->dual.is_farkas; }
    /// After `infeasible`: by how much that combination is violated.
    [[nodiscard]] double violation() const { return space_->dual.violation; }
    /// In all solves so far.
    [[nodiscard]] std::uint64_t pivots() const { return space_->pivots; }
    [[nodiscard]] bool is_sparse() const { return is_sparse_; }
    /// Rounded weights gave a column with one bound the wrong sign. The sparse engine leaves a
    /// margin for that, and takes over if it keeps happening.
    void note_missing_margin() { missing_margins_ += static_cast<int>(!is_sparse_); }

    /// Subtracts from a dense row the combination of tight rows that clears its basic columns, and
    /// returns that combination's non-zero weights.
    std::vector<Weight> eliminate(Doubles& row);

    void save(WarmStart& start) const;
    /// Also brings back the solution and its weights. The rows that existed at the save must still
    /// be the first rows.
    void restore(const WarmStart& start);
    [[nodiscard]] Basis basis() const { return engine_->basis(); }
    /// Any basis is allowed: one that is singular or not dual feasible is repaired.
    void load(const Basis& basis);

private:
    void restart();
    void turn_sparse(const Basis& basis);
    [[nodiscard]] bool needs_sparse(Outcome outcome) const;

    std::unique_ptr<Workspace> space_;
    std::unique_ptr<Engine> engine_;
    bool is_sparse_;
    int largest_dense_kernel_;
    int missing_margins_ = 0;
    double least_cost_ = 1;  ///< In size, of those that are not zero.
};

}  // namespace bicert
