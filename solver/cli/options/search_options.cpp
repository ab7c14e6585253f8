#include "cli/options/search_options.hpp"

#include <algorithm>
#include <iostream>
#include <limits>

#include "cli/output/result_text.hpp"
#include "formats/source.hpp"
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

Method method_named(const std::string& name) {
    if (name == "auto") return Method::automatic;
    if (name == "branch") return Method::branch;
    if (name == "bisect") return Method::bisect;
    throw UsageError("--method takes auto, branch or bisect, not '" + name + "'");
}

/// A number, then K, M, G or T for a power of 1024, then B or iB. Without a unit it counts M.
std::uint64_t bytes_in(const std::string& size) {
    const std::string_view number = std::string_view(size).substr(0, number_length(size));
    const std::string_view unit = trim(std::string_view(size).substr(number.size()));
    int shift = unit.empty() ? 20 : is_keyword(unit, "B") ? 0 : -1;
    for (const auto& [letter, bits] : {std::pair{"K", 10}, {"M", 20}, {"G", 30}, {"T", 40}}) {
        const std::string prefix = letter;
        if (is_one_of(unit, {prefix, prefix + "B", prefix + "iB"})) shift = bits;
    }
    const Rational count = number.empty() || shift < 0 ? Rational() : parse_rational(number);
    if (count <= 0) {
        throw UsageError("--memory-limit takes a positive size such as 500M or 2G, not '" + size +
                         "'");
    }
    const Integer bytes = (count.numerator() << shift) / count.denominator();
    const Integer most = std::numeric_limits<std::int64_t>::max();
    return std::min(bytes, most).convert_to<std::uint64_t>();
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
    if (arguments.has("time-limit")) {
        const Rational seconds = rational_argument(arguments, "time-limit");
        if (seconds < 0) throw UsageError("--time-limit cannot be negative");
        options.time_limit = approximate(std::min(seconds, Rational(1000000000)));
    }
    options.node_limit = arguments.count("node-limit", 0, std::numeric_limits<std::int64_t>::max());
    if (arguments.has("memory-limit"))
        options.memory_limit = bytes_in(arguments.text("memory-limit"));
    for (const std::string& word : arguments.texts("set"))
        options.settings.push_back(setting_in(word));
    options.threads = static_cast<unsigned>(arguments.count("threads", 1, 1024).value_or(1));
    if (arguments.has("epsilon")) {
        options.epsilon = rational_argument(arguments, "epsilon");
        if (options.epsilon <= 0) throw UsageError("--epsilon must be positive");
    }
    if (arguments.has("method")) options.method = method_named(arguments.text("method"));
    if (!arguments.has("quiet")) options.on_progress = ProgressPrinter();
    return options;
}

}  // namespace bicert::cli
