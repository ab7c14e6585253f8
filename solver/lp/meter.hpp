// The clock and the stop signal of the simplex methods.
#pragma once

#include <cstdint>
#include <functional>

namespace bicert {

/// Thrown by the exact side, whose unfinished state proves nothing.
struct Interrupted {};

/// Each thread has its own.
struct Meter {
    std::uint64_t work = 0;  ///< A reproducible clock; a unit is roughly a nanosecond.
    std::function<bool()> is_over;

    [[nodiscard]] bool says_stop() const { return is_over && is_over(); }
};

}  // namespace bicert
