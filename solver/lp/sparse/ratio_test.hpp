// The long-step dual ratio test, with Harris's tolerance.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "numbers/box.hpp"

namespace bicert {

/// Along a dual step the objective rises at the leaving variable's violation. Each reduced cost
/// that reaches zero lowers that slope, as its variable flips to the other bound. The step ends
/// where the slope does, at the largest pivot among near ties.
class RatioTest {
public:
    struct Breakpoint {
        double ratio;
        double rate;
        double range;
        int variable;
    };

    static constexpr double dual_tolerance = 1e-10;
    static constexpr double least_rate = 1e-9;

    /// A slope of `tolerance` counts as none.
    void start(double slope, double tolerance) {
        slope_ = slope - tolerance;
        tolerance_ = tolerance;
        longest_ = Box::infinity;
        points_.clear();
    }
    /// Whether a reduced cost `room` away from zero, and nearing it at `rate`, is worth adding.
    [[nodiscard]] bool matters(double room, double rate) const {
        return static_cast<bool>(static_cast<int>(rate > least_rate) &
                                 static_cast<int>(room <= longest_ * rate));
    }
    void add(int variable, double room, double rate, double range) {
        const Breakpoint& point =
            points_.emplace_back(Breakpoint{std::max(room, 0.0) / rate, rate, range, variable});
        if (rate * range >= slope_) longest_ = std::min(longest_, reach(point));
    }

    /// Null if the slope never ends.
    const Breakpoint* choose();
    /// The breakpoints before the chosen one.
    [[nodiscard]] std::span<const Breakpoint> flips() const { return passed_; }
    /// After a null choice.
    [[nodiscard]] double remaining_slope() const { return slope_ + tolerance_; }

private:
    /// How far the step may go before the breakpoint is overrun by too much. It is worth more to
    /// avoid a tiny pivot.
    static double reach(const Breakpoint& point) {
        constexpr double tiny_rate = 1e-5;
        constexpr double wide_tolerance = 1e-7;
        return point.ratio +
               (point.rate < tiny_rate ? wide_tolerance : dual_tolerance) / point.rate;
    }

    double slope_ = 0;
    double tolerance_ = 0;
    double longest_ = 0;  ///< No step is longer.
    std::vector<Breakpoint> points_;
    std::vector<Breakpoint> passed_;
    Breakpoint chosen_{};
};

}  // namespace bicert
