// What every part of a search is handed: parameters, statistics, a clock and the signal to stop.
#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "context/dice.hpp"
#include "context/limits.hpp"
#include "context/parameters.hpp"
#include "context/spool.hpp"
#include "lp/meter.hpp"

namespace bicert {

/// Units of a Meter in a parameter's unit of work.
constexpr double work_unit = 1e6;

struct Tally {
    std::uint64_t calls = 0;
    std::uint64_t yield = 0;
    double seconds = 0;
};

using Tallies = std::map<std::string, Tally, std::less<>>;

class Run;

/// One thread's part of a run.
class Context {
public:
    Context(Run& run, unsigned thread);
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context() = default;

    [[nodiscard]] Run& run() const { return run_; }
    [[nodiscard]] const Parameters& parameters() const;
    Meter& meter() { return meter_; }
    [[nodiscard]] std::uint64_t work() const { return meter_.work; }
    Dice& dice() { return dice_; }
    Tally& tally(std::string_view technique);

    /// Whether the run must stop now, or a Budget is spent.
    bool is_over();
    /// Advances the clock, and throws Interrupted if the work is over.
    void spend(std::uint64_t work) {
        meter_.work += work;
        if (meter_.work >= next_look_) look();
    }

private:
    friend class Budget;
    friend class Run;

    void look();

    Run& run_;
    Meter meter_;
    Dice dice_;
    std::uint64_t deadline_ = std::numeric_limits<std::uint64_t>::max();
    std::uint64_t next_look_ = 0;
    Tallies tallies_;
};

/// While it lives, the context's work is over after this much more of it, at the latest.
class Budget {
public:
    Budget(Context& context, double work);
    Budget(const Budget&) = delete;
    Budget& operator=(const Budget&) = delete;
    ~Budget() { context_.deadline_ = outer_deadline_; }

private:
    Context& context_;
    std::uint64_t outer_deadline_;
};

/// What the threads of one call of the library share.
class Run {
public:
    Limits limits;
    Parameters parameters;
    std::string scratch_directory;
    /// A dive of the main search ends after that long, since no checkpoint holds what it has done.
    std::optional<std::uint64_t> longest_dive_seconds;

    [[nodiscard]] std::shared_ptr<Spool> new_spool() const {
        return std::make_shared<Spool>(scratch_directory);
    }

    /// Made at first use, which must be before the threads start.
    Context& context(unsigned thread = 0);
    /// Of all threads, once they have ended.
    [[nodiscard]] Tallies tallies() const;

private:
    std::deque<Context> contexts_;
};

inline const Parameters& Context::parameters() const {
    return run_.parameters;
}

}  // namespace bicert
