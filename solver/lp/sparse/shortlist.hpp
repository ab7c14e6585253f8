// The largest of many scores that change a few at a time.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "lp/matrix.hpp"

namespace bicert {

/// Lists the members whose score is above a threshold, which moves so that the list stays short.
class Shortlist {
public:
    /// All scores become 0.
    void reset(int members) {
        if (threshold_ > 0) std::ranges::fill(scores_, 0.0);
        for (const int member : list_) scores_[member] = is_listed_[member] = 0;
        list_.clear();
        threshold_ = 0;
        scores_.resize(members);
        is_listed_.resize(members);
    }

    void set(int member, double score) {
        scores_[member] = score;
        if (score > threshold_ && is_listed_[member] == 0) {
            is_listed_[member] = 1;
            list_.push_back(member);
        }
    }

    /// -1 if no score is positive.
    int best() {
        int best = scan();
        if (best < 0 && threshold_ > 0) {
            threshold_ = 0;
            for (int member = 0; member < count(scores_); ++member) set(member, scores_[member]);
            best = scan();
        }
        if (count(list_) > 4 * wanted()) raise_threshold();
        return best;
    }
    [[nodiscard]] int length() const { return count(list_); }

private:
    [[nodiscard]] int wanted() const { return 64 + count(scores_) / 512; }

    int scan() {
        int best = -1;
        double best_score = threshold_;
        int kept = 0;
        for (const int member : list_) {
            const double score = scores_[member];
            if (score > best_score) {
                best_score = score;
                best = member;
            }
            list_[kept] = member;
            kept += is_listed_[member] = static_cast<char>(score > threshold_);
        }
        list_.resize(kept);
        return best;
    }

    /// Among equal scores only some stay listed, which is as good.
    void raise_threshold() {
        const auto last = list_.begin() + wanted();
        std::ranges::nth_element(list_, last, std::greater(),
                                 [&](int member) { return scores_[member]; });
        threshold_ = scores_[*last] * (1 - 1e-9);
        for (auto dropped = last; dropped != list_.end(); ++dropped) is_listed_[*dropped] = 0;
        list_.erase(last, list_.end());
    }

    Doubles scores_;
    Flags is_listed_;
    std::vector<int> list_;
    double threshold_ = 0;
};

}  // namespace bicert
