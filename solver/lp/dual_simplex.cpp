#include "lp/dual_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "lp/dense/dense_engine.hpp"
#include "lp/kernels.hpp"
#include "lp/sparse/sparse_engine.hpp"

namespace bicert {
namespace {

constexpr int any_kernel = std::numeric_limits<int>::max();

/// Up to this many tight rows the dense inverse is the faster: it pays k² for a pivot, but goes
/// through the basic columns only once.
int largest_dense_kernel(int columns, std::size_t non_zeros) {
    return 100 + static_cast<int>(std::min<std::size_t>(non_zeros / (columns + 1), 160));
}

/// Whether passes over all rows and columns would be most of a dense pivot.
bool is_large_and_sparse(int columns, std::size_t rows, std::size_t non_zeros) {
    return columns > 2000 || (rows > 2000 && non_zeros < 50 * static_cast<std::size_t>(columns));
}

}  // namespace

DualSimplex::DualSimplex(int columns, std::size_t expected_rows, std::size_t expected_non_zeros,
                         Meter& meter, Kernel kernel)
    : is_sparse_(kernel == Kernel::sparse ||
                 (kernel == Kernel::automatic &&
                  is_large_and_sparse(columns, expected_rows, expected_non_zeros))),
      largest_dense_kernel_(kernel == Kernel::dense
                                ? any_kernel
                                : largest_dense_kernel(columns, expected_non_zeros)) {
    space_ = std::make_unique<Workspace>(
        columns, !is_sparse_ && Matrix::suits_dense(expected_rows, columns, expected_non_zeros),
        meter);
    if (is_sparse_) {
        engine_ = std::make_unique<SparseEngine>(*space_);
    } else {
        engine_ = std::make_unique<DenseEngine>(*space_, largest_dense_kernel_);
    }
}

void DualSimplex::set_objective(const Doubles& costs) {
    std::copy_n(costs.begin(), space_->costs.size(), space_->costs.begin());
    restart();
}

void DualSimplex::set_objective(const Form& form) {
    const int exponent = coefficient_bits(form);
    std::ranges::fill(space_->costs, 0.0);
    for (const Entry& entry : form) space_->costs[entry.index] = entry.value.to_double(-exponent);
    restart();
}

void DualSimplex::restart() {
    least_cost_ = 1;
    for (const double cost : space_->costs) {
        if (cost != 0) least_cost_ = std::min(least_cost_, std::abs(cost));
    }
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

/// The dense engine perturbs all costs alike, which spoils the objective if some values are large.
bool DualSimplex::needs_sparse(Outcome outcome) const {
    constexpr int most_missing_margins = 16;
    constexpr double harmless_size = 1e4;
    if (largest_dense_kernel_ == any_kernel) return false;
    if (count(basic_columns()) > largest_dense_kernel_ || missing_margins_ > most_missing_margins)
        return true;
    if (outcome == Outcome::infeasible) return false;
    const double harmless = harmless_size * (least_cost_ + std::abs(objective()));
    return dot_product(values().data(), values().data(), count(values())) > harmless * harmless;
}

DualSimplex::Outcome DualSimplex::solve(const Doubles& lower, const Doubles& upper, double cutoff,
                                        int pivot_limit) {
    const std::uint64_t pivots_before = pivots();
    Outcome outcome = engine_->solve(lower, upper, cutoff, pivot_limit);
    if (!is_sparse_ && needs_sparse(outcome)) {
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
