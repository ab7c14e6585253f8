#include "cli/program/signals.hpp"

#include <csignal>
#include <cstdint>
#include <ctime>

namespace bicert::cli {
namespace {

std::atomic<bool> interrupted{false};
std::atomic<std::int64_t> interrupted_at_ms{0};

// Signals that come close together count as one: timeout(1) sends each of its own twice.
void on_interrupt(int signal) {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    const std::int64_t now_ms = std::int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1000000;
    std::int64_t first_ms = 0;
    if (!interrupted_at_ms.compare_exchange_strong(first_ms, now_ms) && now_ms - first_ms >= 1000) {
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    }
    interrupted = true;
}

}  // namespace

const std::atomic<bool>* cancel_on_signals() {
    struct sigaction action {};
    action.sa_handler = on_interrupt;
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
    return &interrupted;
}

}  // namespace bicert::cli
