#include "context/context.hpp"

namespace bicert {

Context::Context(Run& run, unsigned thread)
    : run_(run),
      meter_{0, [this] { return is_over(); }},
      dice_((static_cast<std::uint64_t>(run.parameters.seed) << 16U) + thread) {}

Tally& Context::tally(std::string_view technique) {
    const auto known = tallies_.find(technique);
    return known != tallies_.end() ? known->second : tallies_[std::string(technique)];
}

bool Context::is_over() {
    return run_.limits.is_urgent() || meter_.work >= deadline_;
}

void Context::look() {
    constexpr std::uint64_t work_between_looks = 100'000;
    if (is_over()) throw Interrupted();
    next_look_ = meter_.work + work_between_looks;
}

Budget::Budget(Context& context, double work)
    : context_(context), outer_deadline_(context.deadline_) {
    constexpr double endless = 1e18;
    if (work >= endless) return;
    context.deadline_ =
        std::min(outer_deadline_, context.work() + static_cast<std::uint64_t>(std::max(work, 0.0)));
}

Context& Run::context(unsigned thread) {
    while (contexts_.size() <= thread) contexts_.emplace_back(*this, contexts_.size());
    return contexts_[thread];
}

Tallies Run::tallies() const {
    Tallies sums;
    for (const Context& context : contexts_) {
        for (const auto& [name, tally] : context.tallies_) {
            Tally& sum = sums[name];
            sum.calls += tally.calls;
            sum.yield += tally.yield;
            sum.seconds += tally.seconds;
        }
    }
    return sums;
}

}  // namespace bicert
