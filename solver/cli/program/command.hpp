// A subcommand of `bicert`: its parameters, declared once, and the function that runs it.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace bicert::cli {

constexpr int exit_success = 0;
constexpr int exit_failure = 1;    ///< Rejected, refuted, or a fault while running.
constexpr int exit_bad_input = 2;  ///< What InputError and std::invalid_argument lead to.
constexpr int exit_limit = 3;

struct UsageError : std::invalid_argument {
    using std::invalid_argument::invalid_argument;
};

struct Option {
    std::string name;        ///< "json" for --json, or "output,o" for --output and -o.
    std::string value_name;  ///< Such as "SECONDS"; empty for a flag.
    std::string help;
    bool repeatable = false;
};

/// What the user typed, under an option's long name or an operand's name.
class Arguments {
public:
    using Values = std::multimap<std::string, std::string>;

    explicit Arguments(Values values) : values_(std::move(values)) {}

    [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
    /// Empty if absent.
    [[nodiscard]] std::string text(const std::string& name) const;
    /// Every value of a repeatable option, in order.
    [[nodiscard]] std::vector<std::string> texts(const std::string& name) const;
    /// Throws UsageError if the option is absent.
    [[nodiscard]] std::string required(const std::string& name) const;
    /// Throws UsageError unless the option is absent or a whole number in that range.
    [[nodiscard]] std::optional<std::uint64_t> count(const std::string& name, std::uint64_t least,
                                                     std::uint64_t most) const;

private:
    Values values_;
};

struct Command {
    std::string name;
    std::string summary;                ///< One line.
    std::vector<std::string> operands;  ///< Such as "MODEL"; only the first is required.
    std::vector<Option> options;
    std::string details;  ///< The end of --help: an example and the exit statuses.
    std::function<int(const Arguments&)> run;
    int fault_status = exit_failure;       ///< After a failed write, a lack of memory or the like.
    std::string usage = "bicert " + name;  ///< What comes before the operands.
};

/// Parses the words after the command's name, then runs it or prints its help.
int run_command(const Command& command, const std::vector<std::string>& words);

}  // namespace bicert::cli
