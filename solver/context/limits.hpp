// When a run must stop. One object serves a search and all those nested in it.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>

namespace bicert {

class Limits {
public:
    std::optional<double> seconds;
    std::optional<std::uint64_t> nodes;  ///< Of the main search only.
    std::optional<std::uint64_t> bytes;  ///< Of the process's resident memory.
    const std::atomic<bool>* cancel = nullptr;
    /// Called about once a second from within `is_urgent`, by one thread at a time.
    std::function<void()> heartbeat;

    [[nodiscard]] double elapsed() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }
    [[nodiscard]] std::uint64_t nodes_so_far() const {
        return node_count_.load(std::memory_order_relaxed);
    }
    void count_nodes(std::uint64_t more) { node_count_.fetch_add(more, std::memory_order_relaxed); }
    /// Ends the run as the time limit does, or the memory limit.
    void stop(bool for_memory = false) {
        if (for_memory) out_of_memory_ = true;
        urgent_ = true;
    }

    /// Whether time or memory is used up or the run is cancelled, so that even a node in progress
    /// is given up. Once true, it stays true.
    bool is_urgent();
    /// The same, or the nodes are used up.
    bool is_reached() { return is_urgent() || (nodes && nodes_so_far() >= *nodes); }
    [[nodiscard]] bool ran_out_of_memory() const { return out_of_memory_; }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::atomic<std::uint64_t> node_count_ = 0;
    std::atomic<double> next_beat_ = 1;
    std::atomic<double> next_memory_look_ = 0;
    std::atomic<bool> beating_ = false;
    std::atomic<bool> urgent_ = false;
    std::atomic<bool> out_of_memory_ = false;
};

}  // namespace bicert
