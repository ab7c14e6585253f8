#include "cli/solving.hpp"

#include <algorithm>
#include <csignal>
#include <ctime>
#include <iostream>
#include <limits>

#include "cli/result_text.hpp"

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

/// Prints less and less often, so that the log of a long run stays short.
class ProgressPrinter {
public:
    void operator()(const Progress& progress) {
        if (progress.unbounded_variables.size() > unbounded_named_) {
            unbounded_named_ = progress.unbounded_variables.size();
            std::cerr << "note: the search may not end without bounds on "
                      << list_of_names(progress.unbounded_variables) << '\n';
        }
        if (progress.seconds < next_seconds_) return;
        next_seconds_ = progress.seconds + std::min(progress.seconds / 5, 30.0);
        std::cerr << progress_line(progress) + '\n';
    }

private:
    double next_seconds_ = 0;
    std::size_t unbounded_named_ = 0;
};

Method method_named(const std::string& name) {
    if (name == "auto") return Method::automatic;
    if (name == "branch") return Method::branch;
    if (name == "bisect") return Method::bisect;
    throw UsageError("--method takes auto, branch or bisect, not '" + name + "'");
}

}  // namespace

std::vector<Option> with_search_options(std::vector<Option> own) {
    own.push_back({"time-limit", "SECONDS", "stop after this long, with proved bounds"});
    own.push_back({"node-limit", "N", "stop after this many nodes, with proved bounds"});
    own.push_back({"threads", "N", "search with N threads (default 1, which is deterministic)"});
    own.push_back({"quiet,q", "", "print no progress and no notes"});
    return own;
}

Rational rational_argument(const Arguments& arguments, const std::string& name) {
    const std::string word = arguments.required(name);
    try {
        return parse_rational(word);
    } catch (const std::invalid_argument& error) {
        throw UsageError("--" + name + ": " + error.what());
    }
}

Options search_options(const Arguments& arguments) {
    Options options;
    if (arguments.has("time-limit")) {
        const Rational seconds = rational_argument(arguments, "time-limit");
        if (seconds < 0) throw UsageError("--time-limit cannot be negative");
        options.time_limit = approximate(std::min(seconds, Rational(1000000000)));
    }
    options.node_limit = arguments.count("node-limit", 0, std::numeric_limits<std::int64_t>::max());
    options.threads = static_cast<unsigned>(arguments.count("threads", 1, 1024).value_or(1));
    if (arguments.has("epsilon")) {
        options.epsilon = rational_argument(arguments, "epsilon");
        if (options.epsilon <= 0) throw UsageError("--epsilon must be positive");
    }
    if (arguments.has("method")) options.method = method_named(arguments.text("method"));
    if (!arguments.has("quiet")) options.on_progress = ProgressPrinter();
    return options;
}

const std::atomic<bool>* cancel_on_signals() {
    struct sigaction action {};
    action.sa_handler = on_interrupt;
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
    return &interrupted;
}

void print_notes(const Arguments& arguments, const std::vector<std::string>& notes) {
    if (arguments.has("quiet")) return;
    for (const std::string& note : notes) std::cerr << "note: " << note << '\n';
}

LoadedModel load_model(const Arguments& arguments) {
    LoadedModel loaded = read_model(arguments.text("MODEL"), arguments.text("AUX"));
    print_notes(arguments, loaded.notes);
    return loaded;
}

}  // namespace bicert::cli
