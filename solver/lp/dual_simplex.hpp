// A bounded dual simplex method in doubles. It only ever suggests: nothing here is trusted.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lp/basis.hpp"
#include "lp/matrix.hpp"
#include "lp/meter.hpp"

namespace bicert {

/// Minimises c·v over rows a·v <= b and bounds.
///
/// Only the kernel of k tight rows and k basic columns is inverted, so a pivot costs k² plus
/// the entries of those rows and columns. A loose row costs one running activity, which makes
/// rows cheap to add and to drop.
class DualSimplex {
public:
    enum class Outcome { optimal, cut_off, infeasible, unfinished };

    enum class Kernel { automatic, dense, sparse };

    struct Weight {
        int row;
        double value;
    };

    /// All that a solve changes. Saving and restoring it is the warm start.
    struct State {
        std::vector<int> tight;
        std::vector<int> columns;
        Doubles inverse;  ///< By tight row and then basic column.
        int stride = 0;   ///< Between the rows of `inverse`; at least the number of columns.
        Doubles duals;    ///< By tight row: c + Σ dual * row = reduced.
        Doubles reduced;
        Doubles values;
        Doubles activity;  ///< Of the rows that existed at the last solve.
        int age = 0;       ///< Pivots since the kernel was last inverted.
    };

    /// What `save` keeps of a solve. One object can be used again and again.
    class WarmStart {
        friend class DualSimplex;
        State state_;
    };

    /// An infinite bound stands in at this distance, and a solution that far out is not trusted.
    static constexpr double far = 1e10;

    DualSimplex(int columns, bool dense);
    DualSimplex(int columns, std::size_t expected_rows, std::size_t expected_non_zeros,
                Meter& meter, Kernel kernel = Kernel::automatic);

    /// Starts afresh from the basis of all bounds.
    void set_objective(const Doubles& costs);
    /// The same for the form times 2^-coefficient_bits(form).
    void set_objective(const Form& form);
    void push_row(const Form& terms, const Int& rhs);
    /// `rhs` is in the scale of the row as it was pushed.
    void set_rhs(int row, double rhs);
    /// Drops the later rows. If one was tight, a state or a basis must be loaded next.
    void truncate(int rows);

    /// Stops early once the objective passes `cutoff`.
    Outcome solve(const Doubles& lower, const Doubles& upper, double cutoff, int pivot_limit);
    /// With a pivot limit that only cycling should reach.
    Outcome solve(const Doubles& lower, const Doubles& upper, double cutoff) {
        return solve(lower, upper, cutoff, 200 + 10 * (matrix_.rows() + matrix_.columns()));
    }

    [[nodiscard]] double objective() const { return objective_; }
    [[nodiscard]] const Doubles& values() const { return state_.values; }
    [[nodiscard]] const Doubles& reduced_costs() const { return state_.reduced; }
    [[nodiscard]] const Matrix& matrix() const { return matrix_; }
    [[nodiscard]] const Doubles& rhs() const { return rhs_; }
    /// Weights on the stored rows: the duals, or after `infeasible` a Farkas combination.
    [[nodiscard]] const std::vector<Weight>& weights() const { return weights_; }
    /// After `infeasible`: by how much that combination is violated.
    [[nodiscard]] double violation() const { return violation_; }
    /// Subtracts from a dense row the combination of tight rows that clears its basic columns, and
    /// returns that combination's weights.
    Doubles eliminate_basic_columns(Doubles& row);

    /// The same, with the non-zero weights by stored row.
    std::vector<Weight> eliminate(Doubles& row);
    [[nodiscard]] bool has_farkas_weights() const { return has_farkas_weights_; }
    [[nodiscard]] const std::vector<int>& basic_columns() const { return state_.columns; }
    /// In all solves so far.
    [[nodiscard]] std::uint64_t pivots() const { return pivots_; }

    void save(WarmStart& start) const { start.state_ = state_; }
    /// The rows that existed at the save must still be the first rows.
    void restore(const WarmStart& start) { state_ = start.state_; }
    [[nodiscard]] const State& state() const { return state_; }
    void restore(const State& state) { state_ = state; }
    [[nodiscard]] Basis basis() const;
    void load(const Basis& basis);

private:
    /// A violated row, or a violated bound of the basic column at `position`.
    struct Violation {
        int row = -1;
        int position = -1;
        double sign = 1;
        double amount = 0;
        double distance = 0;
    };
    /// Where the multiplier of a column's bound, or of the tight row at ~index, reaches zero.
    struct Breakpoint {
        int index;
        double ratio;
        double rate;
    };

    [[nodiscard]] int size() const { return count(state_.tight); }
    double* edge(int s) {
        return state_.inverse.data() + static_cast<std::ptrdiff_t>(s) * state_.stride;
    }
    void reset();
    bool invert();
    void reserve_kernel(int size);
    void move(int column, double value);
    void place_columns();
    void correct_basic_columns();
    double steepness(const Violation& violation);
    Violation choose_violation();
    void weigh_remainder();
    void subtract_tight_rows();
    void expand(const Violation& violation);
    void collect_breakpoints();
    const Breakpoint* ratio_test(double amount);
    void add_column_to_kernel(int column);
    void remove_from_kernel(int s, int position);
    void pivot(const Violation& violation, const Breakpoint& chosen);
    void keep_farkas_weights(const Violation& violation);
    Outcome finish(Outcome outcome);

    Matrix matrix_;
    Doubles rhs_;
    Doubles costs_;
    State state_;

    Doubles lower_;
    Doubles upper_;
    Doubles freedom_;      ///< The way a column may move: 1 up, -1 down, 0 if it is basic or fixed.
    Doubles row_weights_;  ///< The violated constraint in terms of the tight rows,
    Doubles row_remainder_;  ///< and what remains of it on the columns.
    Doubles scratch_;
    std::vector<Violation> violations_;
    std::vector<Breakpoint> breakpoints_;
    std::vector<int> flips_;
    std::vector<Weight> weights_;
    double objective_ = 0;
    double violation_ = 0;
    bool has_farkas_weights_ = false;
    std::uint64_t pivots_ = 0;
    Meter* meter_;
};

using Kernel = DualSimplex::Kernel;
using WarmStart = DualSimplex::WarmStart;

/// The basis at which the floating-point simplex ends, unless it gives up.
std::optional<Basis> suggest_basis(const std::vector<const Inequality*>& rows, const Box& box,
                                   const Form& objective, Meter& meter);

}  // namespace bicert
