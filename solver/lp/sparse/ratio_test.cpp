#include "lp/sparse/ratio_test.hpp"

#include <functional>

namespace bicert {

const RatioTest::Breakpoint* RatioTest::choose() {
    std::erase_if(points_, [&](const Breakpoint& point) { return point.ratio > longest_; });
    std::ranges::make_heap(points_, std::greater(), &Breakpoint::ratio);
    passed_.clear();
    double largest_passed = 0;
    while (!points_.empty() && points_.front().rate * points_.front().range < slope_) {
        const Breakpoint& point = passed_.emplace_back(points_.front());
        slope_ -= point.rate * point.range;
        largest_passed = std::max(largest_passed, point.rate);
        std::ranges::pop_heap(points_, std::greater(), &Breakpoint::ratio);
        points_.pop_back();
    }
    if (points_.empty()) return nullptr;

    double limit = Box::infinity;
    for (const Breakpoint& point : points_) {
        if (point.ratio < limit) limit = std::min(limit, reach(point));
    }
    chosen_ = points_.front();
    for (const Breakpoint& point : points_) {
        if (point.ratio <= limit && point.rate > chosen_.rate) chosen_ = point;
    }
    // A shorter step is better than a pivot far smaller than one that was passed.
    constexpr double least_share = 0.05;
    while (chosen_.rate < least_share * std::min(largest_passed, 1.0)) {
        chosen_ = passed_.back();
        passed_.pop_back();
    }
    return &chosen_;
}

}  // namespace bicert
