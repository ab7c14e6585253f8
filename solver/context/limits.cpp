#include "context/limits.hpp"

#include <unistd.h>

#include <fstream>

namespace bicert {
namespace {

std::uint64_t resident_bytes() {
    std::uint64_t mapped_pages = 0;
    std::uint64_t resident_pages = 0;
    std::ifstream("/proc/self/statm") >> mapped_pages >> resident_pages;
    return resident_pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

bool Limits::is_urgent() {
    constexpr double seconds_between_memory_looks = 0.01;
    const double now = elapsed();
    if (heartbeat && now >= next_beat_.load(std::memory_order_relaxed) &&
        !beating_.exchange(true)) {
        next_beat_ = now + 1;
        heartbeat();
        beating_ = false;
    }
    if (urgent_.load(std::memory_order_relaxed)) return true;
    if (bytes && now >= next_memory_look_.load(std::memory_order_relaxed)) {
        next_memory_look_ = now + seconds_between_memory_looks;
        if (resident_bytes() >= *bytes) out_of_memory_ = true;
    }
    if (!out_of_memory_ && !(seconds && now >= *seconds) && (cancel == nullptr || !*cancel))
        return false;
    urgent_ = true;
    return true;
}

}  // namespace bicert
