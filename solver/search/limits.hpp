// When a run must stop. One object serves a search and all those nested in it.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace bicert {

class Limits {
public:
    std::optional<double> seconds;
    std::optional<std::uint64_t> nodes;  ///< Of the main search only.
    const std::atomic<bool>* cancel = nullptr;
    std::string scratch_directory;
    /// Called about once a second from within `is_reached`, by one thread at a time.
    std::function<void()> heartbeat;

    [[nodiscard]] double elapsed() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }
    [[nodiscard]] std::uint64_t nodes_so_far() const {
        return node_count_.load(std::memory_order_relaxed);
    }
    void count_nodes(std::uint64_t more) { node_count_.fetch_add(more, std::memory_order_relaxed); }

    /// Once true, it stays true.
    bool is_reached() {
        const double now = elapsed();
        if (heartbeat && now >= next_beat_.load(std::memory_order_relaxed) &&
            !beating_.exchange(true)) {
            next_beat_ = now + 1;
            heartbeat();
            beating_ = false;
        }
        if ((seconds && now >= *seconds) || (nodes && nodes_so_far() >= *nodes) ||
            (cancel != nullptr && *cancel)) {
            reached_ = true;
        }
        return reached_.load(std::memory_order_relaxed);
    }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::atomic<std::uint64_t> node_count_ = 0;
    std::atomic<double> next_beat_ = 1;
    std::atomic<bool> beating_ = false;
    std::atomic<bool> reached_ = false;
};

}  // namespace bicert
