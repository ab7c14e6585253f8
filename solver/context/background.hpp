// A thread that does a chore beside the search, again and again.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

#include "context/limits.hpp"

namespace bicert {

class Background {
public:
    /// The chore comes after each pause of that many seconds. If it throws, the run is stopped.
    Background(double pause, std::function<void()> chore, Limits& limits);
    Background(const Background&) = delete;
    Background& operator=(const Background&) = delete;
    ~Background() { stop(); }

    /// Waits for a chore in progress, and throws what one threw.
    void finish();

private:
    void stop();

    std::mutex mutex_;
    std::condition_variable stopping_;
    bool must_stop_ = false;
    std::exception_ptr failure_;
    std::thread thread_;
};

}  // namespace bicert
