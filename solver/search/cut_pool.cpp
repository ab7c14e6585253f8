#include "search/cut_pool.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

namespace bicert {

void CutPool::start(const Ledger& ledger) {
    *this = {};
    first_cut_ = count(ledger.rows());
}

bool CutPool::is_full(const Ledger& ledger) const {
    constexpr std::size_t most_terms = 3'000'000;
    std::size_t terms = 0;
    for (const Known& cut : cuts_) terms += cut.fact->terms.size();
    for (int row = first_cut_; row < count(ledger.rows()); ++row)
        terms += ledger.rows()[row].fact->terms.size();
    return terms > most_terms;
}

void CutPool::age_pooled_cuts(NodeState& state) {
    const std::vector<Known>& rows = state.ledger.rows();
    std::unordered_set<int> taken_back;
    for (int row = first_cut_; row < count(rows); ++row) taken_back.insert(rows[row].label);
    int kept = 0;
    for (int i = 0; i < count(cuts_); ++i) {
        if (taken_back.contains(cuts_[i].label)) continue;
        if (ages_[i] >= state.context.parameters().pool_age) {
            state.ledger.forget(cuts_[i]);
            continue;
        }
        std::swap(cuts_[kept], cuts_[i]);
        ages_[kept++] = ages_[i] + 1;
    }
    cuts_.resize(kept);
    ages_.resize(kept);
}

bool CutPool::age(NodeState& state, Multipliers& duals, bool is_last_round) {
    const std::vector<Known>& rows = state.ledger.rows();
    if (count(rows) == first_cut_) {
        uncut_ = {state.relaxation.simplex().objective(), state.relaxation.basis(), duals};
        return false;
    }
    age_pooled_cuts(state);
    row_ages_.resize(rows.size() - first_cut_);
    for (int& age : row_ages_) ++age;
    const auto is_needed = [&](int row) {
        if (row >= first_cut_) row_ages_[row - first_cut_] = 0;
    };
    for (const int row : state.relaxation.basis().rows) is_needed(row);
    for (const Entry& entry : duals.rows) is_needed(entry.index);

    const int oldest = is_last_round ? 0 : state.context.parameters().cut_age;
    const auto is_old = [&](int age) { return age > oldest; };
    // Loading the relaxation anew is not worth a few rows.
    const auto old_rows = std::ranges::count_if(row_ages_, is_old);
    if (old_rows == 0 || (!is_last_round && 20 * old_rows < count(rows))) return false;
    Flags leaving(rows.size());
    for (int row = first_cut_; row < count(rows); ++row) {
        if (!is_old(row_ages_[row - first_cut_])) continue;
        leaving[row] = 1;
        cuts_.push_back(rows[row]);
        ages_.push_back(0);
    }
    std::erase_if(row_ages_, is_old);
    const std::vector<int> position = state.set_aside(leaving);
    for (Entry& entry : duals.rows) entry.index = position[entry.index];
    return true;
}

bool CutPool::drop_if_useless(NodeState& state, Multipliers& duals) {
    if (!uncut_ || state.ledger.cutoff() == nullptr) return false;
    const std::vector<Known>& rows = state.ledger.rows();
    std::array<double, 2> terms{};  // Of the model's rows, and of the tight cuts.
    for (int row = 0; row < first_cut_; ++row) terms[0] += count(rows[row].fact->terms);
    for (const Entry& entry : duals.rows) {
        if (entry.index >= first_cut_) terms[1] += count(rows[entry.index].fact->terms);
    }
    const double closed = (state.relaxation.simplex().objective() - uncut_->objective) /
                          (state.relaxation.scaled_cutoff() - uncut_->objective);
    if (closed >= state.context.parameters().least_gap_closed * std::min(terms[1] / terms[0], 1.0))
        return false;
    Flags leaving(rows.size());
    std::fill(leaving.begin() + first_cut_, leaving.end(), 1);
    cuts_.insert(cuts_.end(), rows.begin() + first_cut_, rows.end());
    state.relaxation.unload();
    state.set_aside(leaving);
    duals = uncut_->duals;
    state.relaxation.load(uncut_->basis);
    return true;
}

}  // namespace bicert
