// What the dense and the sparse dual simplex have in common.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "lp/basis.hpp"
#include "lp/matrix.hpp"
#include "lp/meter.hpp"

namespace bicert {

/// The linear program, and what the last solve found.
struct Workspace {
    enum class Outcome { optimal, cut_off, infeasible, unfinished };

    struct Weight {
        int row;
        double value;
    };

    /// What a solve proves.
    struct Dual {
        std::vector<Weight> weights;
        bool is_farkas = false;
        double objective = 0;
        double violation = 0;
    };

    /// A bound beyond this counts as infinite, and a solution that far out is not trusted.
    static constexpr double far = 1e10;

    Workspace(int columns, bool dense, Meter& its_meter)
        : matrix(columns, dense),
          costs(columns),
          values(columns),
          reduced(columns),
          meter(its_meter) {}

    void push_row(const Form& terms, const Int& side) {
        constexpr double largest = 1e100;
        matrix.push(terms);
        rhs.push_back(std::clamp(side.to_double(-matrix.exponent(count(rhs))), -largest, largest));
        meter.work += 50 + 15 * terms.size();
    }
    /// A pivot limit that only cycling should reach.
    [[nodiscard]] int ample_pivots() const { return 200 + 10 * (matrix.rows() + matrix.columns()); }

    Matrix matrix;
    Doubles rhs;
    Doubles costs;

    Doubles values;
    Doubles reduced;
    std::vector<int> basic_columns;
    Dual dual;

    Meter& meter;
    std::uint64_t pivots = 0;
};

/// All that a solve changes. One object can be used again and again.
class WarmStart {
    friend class DualSimplex;
    friend class DenseEngine;
    friend class SparseEngine;

    struct Dense {
        std::vector<int> tight;
        Doubles inverse;   ///< By tight row and then basic column.
        int stride = 0;    ///< Between the rows of `inverse`; at least the number of columns.
        Doubles duals;     ///< By tight row: c + Σ dual * row = reduced.
        Doubles activity;  ///< Of the rows that existed at the last solve.
        int age = 0;       ///< Pivots since the kernel was last inverted.
        bool is_inverted = true;
    };

    enum class Place : char { lower, upper, fixed, free, basic };

    /// By variable: the columns, then a slack for each row.
    struct Sparse {
        std::vector<Place> places;
        Doubles values;
        Doubles reduced;
        Doubles squared_norms;    ///< Of the rows of the basis's inverse.
        std::uint64_t stamp = 0;  ///< Names the basis.
        std::uint64_t costs = 0;  ///< Names the costs that `reduced` is for; 0 if it is void.
        int age = 0;              ///< Pivots since `values` and `reduced` were computed afresh.
        double longest_step = 0;  ///< Of a value since then.
    };

    bool is_sparse_ = false;
    Workspace::Dual dual_;
    std::vector<int> basic_columns_;
    Doubles values_;  ///< Like `reduced_`, only beside `dense_`.
    Doubles reduced_;
    Dense dense_;
    Sparse sparse_;
};

/// A dual simplex method on a workspace. DualSimplex describes the operations.
class Engine {
public:
    using Outcome = Workspace::Outcome;
    using Weight = Workspace::Weight;

    Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;
    virtual ~Engine() = default;

    /// The costs have changed.
    virtual void restart() = 0;
    /// The matrix has lost its later rows.
    virtual void truncate() = 0;
    virtual Outcome solve(const Doubles& lower, const Doubles& upper, double cutoff,
                          int pivot_limit) = 0;
    /// The combination of tight rows that equals `row` on the basic columns.
    virtual std::vector<Weight> express(const Doubles& row) = 0;
    virtual void save(WarmStart& start) const = 0;
    virtual void restore(const WarmStart& start) = 0;
    [[nodiscard]] virtual Basis basis() const = 0;
    virtual void load(const Basis& basis) = 0;

protected:
    /// A fixed number in [1, 2) for each column. Distinct costs break the ties on which the dual
    /// simplex stalls.
    static double jitter(int column) {
        constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
        std::uint64_t bits = (column + 1) * golden_ratio;
        bits = (bits ^ (bits >> 32U)) * golden_ratio;
        return 1 + static_cast<double>(bits >> 11U) * 0x1p-53;
    }
};

}  // namespace bicert
