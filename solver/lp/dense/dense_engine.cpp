#include "lp/dense/dense_engine.hpp"

#include <algorithm>
#include <cmath>

#include "lp/kernels.hpp"

namespace bicert {

DenseEngine::DenseEngine(Workspace& space, int largest_kernel)
    : space_(space),
      matrix_(space.matrix),
      values_(space.values),
      reduced_(space.reduced),
      columns_(space.basic_columns),
      largest_kernel_(largest_kernel),
      pace_(space.meter),
      costs_(matrix_.columns()),
      lower_(costs_.size()),
      upper_(costs_.size()),
      freedom_(costs_.size()),
      row_remainder_(costs_.size()) {
    reset();
}

void DenseEngine::restart() {
    constexpr double perturbation = 2e-9;
    for (int j = 0; j < count(costs_); ++j)
        costs_[j] = space_.costs[j] + std::copysign(perturbation * jitter(j), space_.costs[j]);
    reset();
}

void DenseEngine::reset() {
    state_.tight.clear();
    columns_.clear();
    state_.duals.clear();
    reduced_ = costs_;
    values_.assign(costs_.size(), 0.0);
    state_.activity.clear();
    state_.age = 0;
    state_.is_inverted = true;
}

void DenseEngine::truncate() {
    const int rows = matrix_.rows();
    if (count(state_.activity) > rows) state_.activity.resize(rows);
    if (std::erase_if(state_.tight, [&](int row) { return row >= rows; }) > 0)
        state_.is_inverted = false;
}

void DenseEngine::save(WarmStart& start) const {
    start.dense_ = state_;
    start.values_ = values_;
    start.reduced_ = reduced_;
    space_.meter.work +=
        30 + (state_.inverse.size() + 2 * values_.size() + state_.activity.size()) / 4;
}

void DenseEngine::restore(const WarmStart& start) {
    state_ = start.dense_;
    values_ = start.values_;
    reduced_ = start.reduced_;
    pace_.spend(30 + (state_.inverse.size() + 2 * values_.size() + state_.activity.size()) / 4);
}

Basis DenseEngine::basis_of(const WarmStart& start) {
    Basis result{start.dense_.tight, start.basic_columns_, {}};
    for (const double cost : start.reduced_) result.at_upper.push_back(static_cast<char>(cost < 0));
    return result;
}

Basis DenseEngine::basis() const {
    Basis result{state_.tight, columns_, Flags(costs_.size())};
    for (int j = 0; j < count(costs_); ++j)
        result.at_upper[j] = static_cast<char>(values_[j] >= upper_[j]);
    return result;
}

void DenseEngine::load(const Basis& basis) {
    reset();
    for (const int row : basis.rows) {
        if (row < matrix_.rows()) state_.tight.push_back(row);
    }
    for (const int j : basis.columns) {
        if (j < count(costs_)) columns_.push_back(j);
    }
    for (int j = 0; j < count(costs_); ++j)
        values_[j] =
            j < count(basis.at_upper) && basis.at_upper[j] != 0 ? Workspace::far : -Workspace::far;
    for (const int j : columns_) values_[j] = 0;
    state_.is_inverted = false;
}

void DenseEngine::reserve_kernel(int size) {
    if (size <= state_.stride) return;
    const int stride = size + 3 - (size + 3) % 4;
    Doubles grown(static_cast<std::size_t>(stride) * stride);
    for (std::ptrdiff_t s = 0; s < state_.stride; ++s) {
        std::copy_n(edge(static_cast<int>(s)), state_.stride, grown.begin() + s * stride);
    }
    state_.inverse = std::move(grown);
    state_.stride = stride;
}

/// Gauss-Jordan elimination on the transposed kernel. Rows and columns without a pivot leave it.
BICERT_VECTORISED void DenseEngine::invert() {
    const int k = size();
    const int columns = count(columns_);
    state_.stride = 0;
    reserve_kernel(std::max(k, columns));
    for (int c = 0; c < columns; ++c) {
        for (int s = 0; s < k; ++s) edge(c)[s] = matrix_.at(state_.tight[s], columns_[c]);
    }
    int step = 0;
    while (step < size()) {
        int best = step;
        for (int r = step + 1; r < columns; ++r) {
            if (std::abs(edge(r)[step]) > std::abs(edge(best)[step])) best = r;
        }
        if (best == columns || std::abs(edge(best)[step]) < negligible) {
            for (int r = 0; r < columns; ++r) edge(r)[step] = edge(r)[size() - 1];
            state_.tight[step] = state_.tight.back();
            state_.tight.pop_back();
            continue;
        }
        if (best != step) std::swap_ranges(edge(step), edge(step) + k, edge(best));
        std::swap(columns_[step], columns_[best]);
        const double scale = 1 / std::exchange(edge(step)[step], 1.0);
        for (int c = 0; c < k; ++c) edge(step)[c] *= scale;
        for (int r = 0; r < columns; ++r) {
            if (r == step || edge(r)[step] == 0) continue;
            add_multiple(edge(r), -std::exchange(edge(r)[step], 0.0), edge(step), k);
        }
        ++step;
    }
    columns_.resize(step);
    pace_.spend(static_cast<std::uint64_t>(k) * k * (k + 32) / 4);
}

void DenseEngine::compute_duals() {
    weigh(costs_);
    state_.duals.resize(size());
    for (int s = 0; s < size(); ++s) state_.duals[s] = -row_weights_[s];
}

/// The tight row leaves the kernel, with the column that depends on it most.
void DenseEngine::release(int s) {
    const double* leaving = edge(s);
    const auto c = std::ranges::max_element(leaving, leaving + size(), {},
                                            [](double entry) { return std::abs(entry); }) -
                   leaving;
    for (int other = 0; other < size(); ++other) {
        if (other != s) add_multiple(edge(other), -edge(other)[c] / leaving[c], leaving, size());
    }
    remove_from_kernel(s, static_cast<int>(c));
}

/// A fresh inverse, duals and activities, for as much of the basis as is dual feasible.
void DenseEngine::renew() {
    constexpr double wrong_dual = -1e-6;
    invert();
    for (compute_duals(); size() > 0; compute_duals()) {
        const auto least = std::ranges::min_element(state_.duals);
        if (*least >= wrong_dual) break;
        release(static_cast<int>(least - state_.duals.begin()));
    }
    reduced_ = costs_;
    for (int s = 0; s < size(); ++s) {
        matrix_.add_row(state_.tight[s], state_.duals[s], reduced_);
        state_.duals[s] = std::max(state_.duals[s], 0.0);
    }
    for (const int column : columns_) reduced_[column] = 0;
    state_.activity.clear();
    state_.age = 0;
    state_.is_inverted = true;
}

}  // namespace bicert
