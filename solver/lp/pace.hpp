// Counts work on a meter, and asks it whether to stop no more often than is cheap.
#pragma once

#include <limits>

#include "lp/meter.hpp"

namespace bicert {

/// The first question comes after one interval, so a short job always finishes.
class Pace {
public:
    explicit Pace(Meter& meter) : meter_(&meter) { restart(); }

    void restart() {
        next_look_ = meter_->work + interval;
        was_stopped_ = false;
    }
    /// Until the next restart.
    void never_stop() { next_look_ = std::numeric_limits<std::uint64_t>::max(); }
    /// A step is one turn of a simple loop over sparse data.
    void spend(std::uint64_t steps) { meter_->work += work_per_step * steps; }
    [[nodiscard]] std::uint64_t clock() const { return meter_->work / work_per_step; }

    bool says_stop() {
        if (meter_->work < next_look_) return false;
        restart();
        return was_stopped_ = meter_->says_stop();
    }
    [[nodiscard]] bool was_stopped() const { return was_stopped_; }
    void spend_or_throw(std::uint64_t steps) {
        spend(steps);
        if (says_stop()) throw Interrupted();
    }

private:
    static constexpr std::uint64_t work_per_step = 2;
    static constexpr std::uint64_t interval = 2'000'000;

    Meter* meter_;
    std::uint64_t next_look_ = 0;
    bool was_stopped_ = false;
};

}  // namespace bicert
