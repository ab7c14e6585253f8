// Lets a long simplex solve notice that the run is over.
#pragma once

#include <functional>
#include <utility>

#include "lp/meter.hpp"

namespace bicert {

/// While it lives, the simplex methods on its thread ask it now and then whether to give up.
class Watch {
public:
    explicit Watch(std::function<bool()> is_over)
        : is_over_(std::move(is_over)), outer_(std::exchange(innermost(), this)) {}
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;
    ~Watch() { innermost() = outer_; }

    static bool says_stop() { return innermost() != nullptr && innermost()->is_over_(); }
    /// For the constructors that take no meter.
    static Meter& meter() {
        thread_local Meter meter{0, says_stop};
        return meter;
    }

private:
    static const Watch*& innermost() {
        thread_local const Watch* watch = nullptr;
        return watch;
    }

    std::function<bool()> is_over_;
    const Watch* outer_;
};

}  // namespace bicert
