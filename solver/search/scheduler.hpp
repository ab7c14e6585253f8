// Gives effort to the techniques that pay.
#pragma once

#include <array>
#include <chrono>
#include <vector>

#include "search/technique.hpp"

namespace bicert {

/// A technique may use its share of the search's own work, times its rate of success. All of that
/// is counted on the context's clock, so that a run repeats exactly.
class Scheduler {
public:
    struct Slot {
        Team::Member member;
        double effort = 1;
        std::unique_ptr<Technique> technique;
        Tally* tally = nullptr;
        double calls = 0;
        double successes = 0;
        double work = 0;
        bool succeeded = false;  ///< In the last call.
    };

    /// Charges the work and the time of its own life to a technique.
    class Charge {
    public:
        Charge(Scheduler& scheduler, Slot& slot);
        Charge(const Charge&) = delete;
        Charge& operator=(const Charge&) = delete;
        ~Charge();

    private:
        Scheduler& scheduler_;
        Slot& slot_;
        std::uint64_t work_;
        std::chrono::steady_clock::time_point time_ = std::chrono::steady_clock::now();
    };

    Scheduler(std::vector<Team::Member> members, Context& context);

    std::vector<Slot>& slots(Role role) { return slots_[static_cast<int>(role)]; }
    [[nodiscard]] bool is_due(const Slot& slot, const Node& node) const;
    /// Calls the technique within its budget.
    Proposal call(Slot& slot, const Node& node);
    /// The last call has given so many cuts, bounds, solutions or branchings.
    static void record(Slot& slot, int yield) { slot.tally->yield += yield; }
    void charge(Slot& slot, double work);
    /// The last call has paid.
    static void credit(Slot& slot) {
        if (!std::exchange(slot.succeeded, true)) ++slot.successes;
    }
    /// The techniques start afresh; the work so far counts as the search's own.
    void restart();
    /// Of the search itself: all but that of techniques with a limited share.
    [[nodiscard]] double own_work() const;

private:
    /// Of all its calls together.
    [[nodiscard]] double allowance(const Slot& slot, const Node& node) const;

    Context& context_;
    std::uint64_t first_work_;
    double charged_ = 0;
    std::array<std::vector<Slot>, 6> slots_;
};

/// Runs the action with a budget, and returns whether that was enough. Interrupted is passed on
/// only if the work beyond this budget is over too.
template <class Action>
bool within_budget(Context& context, double work, const Action& action) {
    try {
        const Budget budget(context, work);
        action();
        return true;
    } catch (const Interrupted&) {
        if (context.is_over()) throw;
        return false;
    }
}

}  // namespace bicert
