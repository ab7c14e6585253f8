#include "cli/options/search_options.hpp"

#include <algorithm>
#include <iostream>
#include <limits>

#include "cli/output/result_text.hpp"
#include "formats/option_words.hpp"
#include "methods/settings.hpp"

namespace bicert::cli {
namespace {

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

Method method_argument(const std::string& name) {
    if (const auto method = method_named(name)) return *method;
    throw UsageError("--method takes auto, branch or bisect, not '" + name + "'");
}

double seconds_argument(const Arguments& arguments, const std::string& name) {
    const Rational seconds = rational_argument(arguments, name);
    if (seconds < 0) throw UsageError("--" + name + " cannot be negative");
    return approximate(std::min(seconds, Rational(1000000000)));
}

std::uint64_t memory_argument(const std::string& size) {
    if (const auto bytes = bytes_in(size)) return *bytes;
    throw UsageError("--memory-limit takes a positive size such as 500M or 2G, not '" + size + "'");
}

/// Tries the setting out, so that a mistake shows before a model is read.
std::pair<std::string, std::string> setting_in(const std::string& word) {
    const std::size_t equals = word.find('=');
    if (equals == std::string::npos) throw UsageError("--set takes NAME=VALUE, not '" + word + "'");
    std::pair setting{word.substr(0, equals), word.substr(equals + 1)};
    Parameters trial;
    try {
        apply_setting(setting.first, setting.second, trial);
    } catch (const std::invalid_argument& error) {
        throw std::invalid_argument("--set: " + std::string(error.what()) +
                                    "; see 'bicert parameters'");
    }
    return setting;
}

}  // namespace

std::vector<Option> with_search_options(std::vector<Option> own) {
    own.push_back({"time-limit", "SECONDS", "stop after this long, with proved bounds"});
    own.push_back({"node-limit", "N", "stop after this many nodes, with proved bounds"});
    own.push_back(
        {"memory-limit", "SIZE", "stop at this much memory, such as 500M or 2G, likewise"});
    own.push_back({"threads", "N", "search with N threads (default 1, which is deterministic)"});
    own.push_back(
        {"set", "NAME=VALUE", "change one of 'bicert parameters'; may be repeated", true});
    own.push_back({"statistics", "", "print the calls, time and yield of each technique"});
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
    if (arguments.has("time-limit")) options.time_limit = seconds_argument(arguments, "time-limit");
    if (arguments.has("checkpoint-every")) {
        if (!arguments.has("checkpoint")) throw UsageError("--checkpoint-every needs --checkpoint");
        options.checkpoint_every = seconds_argument(arguments, "checkpoint-every");
    }
    options.node_limit = arguments.count("node-limit", 0, std::numeric_limits<std::int64_t>::max());
    if (arguments.has("memory-limit"))
        options.memory_limit = memory_argument(arguments.text("memory-limit"));
    for (const std::string& word : arguments.texts("set"))
        options.settings.push_back(setting_in(word));
    options.threads = static_cast<unsigned>(arguments.count("threads", 1, 1024).value_or(1));
    if (arguments.has("epsilon")) {
        options.epsilon = rational_argument(arguments, "epsilon");
        if (options.epsilon <= 0) throw UsageError("--epsilon must be positive");
    }
    if (arguments.has("method")) options.method = method_argument(arguments.text("method"));
    if (!arguments.has("quiet")) options.on_progress = ProgressPrinter();
    return options;
}

}  // namespace bicert::cli
