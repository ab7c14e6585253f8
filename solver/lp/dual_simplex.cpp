#include "lp/dual_simplex.hpp"

#include <algorithm>
#include <cmath>

#include "lp/dense_engine.hpp"
#include "lp/sparse/sparse_engine.hpp"
#include "lp/watch.hpp"

namespace bicert {
namespace {

constexpr int any_kernel = std::numeric_limits<int>::max();

/// Up to this many tight rows, the dense inverse is the faster.
int largest_dense_kernel(bool has_dense_matrix) {
    return has_dense_matrix ? 100 : 30;
}

}  // namespace

DualSimplex::DualSimplex(int columns, std::size_t expected_rows, std::size_t expected_non_zeros,
                         Meter& meter, Kernel kernel)
    : is_sparse_(kernel == Kernel::sparse) {
    const bool has_dense_matrix = Matrix::suits_dense(expected_rows, columns, expected_non_zeros);
    space_ = std::make_unique<Workspace>(columns, has_dense_matrix && !is_sparse_, meter);
    largest_dense_kernel_ =
        kernel == Kernel::dense ? any_kernel : largest_dense_kernel(has_dense_matrix);
    if (is_sparse_) {
        engine_ = std::make_unique<SparseEngine>(*space_);
    } else {
        engine_ = std::make_unique<DenseEngine>(*space_, largest_dense_kernel_);
    }
}

// LEGACY
DualSimplex::DualSimplex(int columns, bool dense)
    : DualSimplex(columns, dense ? 0 : 1000000, 0, Watch::meter(), Kernel::dense) {}

DualSimplex::State& DualSimplex::state() const {
    save(state_.start);
    state_.tight = state_.start.dense_.tight;
    state_.columns = basic_columns();
    state_.inverse.resize(state_.start.dense_.inverse.size());
    return state_;
}

Doubles DualSimplex::eliminate_basic_columns(Doubles& row) {
    const std::vector<int>& tight = state_.tight;
    Doubles by_position(tight.size());
    for (const auto& [stored, value] : eliminate(row))
        by_position[std::ranges::find(tight, stored) - tight.begin()] = value;
    return by_position;
}
// END

void DualSimplex::set_objective(const Doubles& costs) {
    std::copy_n(costs.begin(), space_->costs.size(), space_->costs.begin());
    engine_->restart();
}

void DualSimplex::set_objective(const Form& form) {
    const int exponent = coefficient_bits(form);
    std::ranges::fill(space_->costs, 0.0);
    for (const Entry& entry : form) space_->costs[entry.index] = entry.value.to_double(-exponent);
    engine_->restart();
}

void DualSimplex::set_rhs(int row, double rhs) {
    space_->rhs[row] = std::ldexp(rhs, -matrix().exponent(row));
}

void DualSimplex::truncate(int rows) {
    if (rows >= matrix().rows()) return;
    space_->matrix.truncate(rows);
    space_->rhs.resize(rows);
    engine_->truncate();
}

void DualSimplex::turn_sparse(const Basis& basis) {
    is_sparse_ = true;
    engine_ = std::make_unique<SparseEngine>(*space_);
    engine_->load(basis);
}

/// The dense engine's stand-in for an infinite bound costs it digits, and its weights have no
/// margin for one. That is tolerable only where an exact solve is cheap.
bool DualSimplex::needs_sparse(const Doubles& lower, const Doubles& upper) const {
    constexpr int small_kernel = 8;
    if (count(basic_columns()) <= small_kernel || largest_dense_kernel_ == any_kernel) return false;
    return count(basic_columns()) > largest_dense_kernel_ ||
           std::ranges::any_of(basic_columns(), [&](int j) { return upper[j] - lower[j] >= far; });
}

DualSimplex::Outcome DualSimplex::solve(const Doubles& lower, const Doubles& upper, double cutoff,
                                        int pivot_limit) {
    const std::uint64_t pivots_before = pivots();
    Outcome outcome = engine_->solve(lower, upper, cutoff, pivot_limit);
    if (!is_sparse_ && needs_sparse(lower, upper)) {
        turn_sparse(basis());
        outcome = engine_->solve(lower, upper, cutoff,
                                 pivot_limit - static_cast<int>(pivots() - pivots_before));
    }
    const auto is_near = [](double value) { return std::abs(value) < far / 16; };
    return outcome != Outcome::optimal || std::ranges::all_of(values(), is_near)
               ? outcome
               : Outcome::unfinished;
}

std::vector<DualSimplex::Weight> DualSimplex::eliminate(Doubles& row) {
    std::vector<Weight> weights = engine_->express(row);
    for (const auto& [stored, weight] : weights) matrix().add_row(stored, -weight, row);
    for (const int j : basic_columns()) row[j] = 0;
    space_->meter.work += weights.size() * (4 + matrix().non_zeros() / (matrix().rows() + 1));
    return weights;
}

void DualSimplex::save(WarmStart& start) const {
    start.is_sparse_ = is_sparse_;
    start.dual_ = space_->dual;
    start.basic_columns_ = basic_columns();
    engine_->save(start);
}

void DualSimplex::restore(const WarmStart& start) {
    if (!start.is_sparse_ && start.values_.empty()) return load({});
    if (start.is_sparse_ == is_sparse_) {
        engine_->restore(start);
    } else {
        engine_->load(DenseEngine::basis_of(start));
        space_->values = start.values_;
        space_->reduced = start.reduced_;
    }
    space_->dual = start.dual_;
    space_->basic_columns = start.basic_columns_;
}

void DualSimplex::load(const Basis& basis) {
    if (!is_sparse_ && count(basis.columns) > largest_dense_kernel_) return turn_sparse(basis);
    engine_->load(basis);
}

}  // namespace bicert
