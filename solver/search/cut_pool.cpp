#include "search/cut_pool.hpp"

#include <algorithm>
#include <unordered_set>

namespace bicert {

void CutPool::start(const Ledger& ledger) {
    *this = {};
    first_cut_ = count(ledger.rows());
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
    if (count(rows) == first_cut_) return false;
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

}  // namespace bicert
