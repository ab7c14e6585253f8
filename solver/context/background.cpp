#include "context/background.hpp"

#include <algorithm>

namespace bicert {

Background::Background(double pause, std::function<void()> chore, Limits& limits) {
    constexpr double longest_pause = 1e9;
    const std::chrono::duration<double> length(std::min(pause, longest_pause));
    thread_ = std::thread([this, length, task = std::move(chore), &limits] {
        const auto is_stopped = [&] {
            std::unique_lock lock(mutex_);
            return stopping_.wait_for(lock, length, [&] { return must_stop_; });
        };
        try {
            while (!is_stopped()) task();
        } catch (...) {
            failure_ = std::current_exception();
            limits.stop();
        }
    });
}

void Background::stop() {
    {
        const std::lock_guard lock(mutex_);
        must_stop_ = true;
    }
    stopping_.notify_one();
    if (thread_.joinable()) thread_.join();
}

void Background::finish() {
    stop();
    if (failure_) std::rethrow_exception(failure_);
}

}  // namespace bicert
