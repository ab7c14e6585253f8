#include "cli/program/command.hpp"

#include <algorithm>
#include <boost/program_options.hpp>
#include <charconv>
#include <iostream>

namespace bicert::cli {
namespace {

namespace po = boost::program_options;

po::options_description describe_options(const Command& command) {
    po::options_description description("Options", 100);
    for (const Option& option : command.options) {
        if (option.value_name.empty()) {
            description.add_options()(option.name.c_str(), option.help.c_str());
        } else {
            description.add_options()(option.name.c_str(),
                                      po::value<std::string>()->value_name(option.value_name),
                                      option.help.c_str());
        }
    }
    description.add_options()("help,h", "print this help");
    return description;
}

void print_command_help(const Command& command) {
    std::cout << command.summary << "\n\nUsage: " << command.usage;
    for (std::size_t i = 0; i < command.operands.size(); ++i) {
        std::cout << ' ' << (i == 0 ? command.operands[i] : '[' + command.operands[i] + ']');
    }
    std::cout << " [OPTIONS]\n\n" << describe_options(command) << '\n' << command.details;
}

bool is_repeatable(const Command& command, const std::string& name) {
    const auto option = std::ranges::find(command.options, name, &Option::name);
    return option != command.options.end() && option->repeatable;
}

Arguments parse_words(const Command& command, const std::vector<std::string>& words) {
    const po::options_description description = describe_options(command);
    std::vector<po::option> parsed;
    try {
        // Abbreviations would break scripts whenever an option is added.
        const int style =
            po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
        parsed = po::command_line_parser(words).options(description).style(style).run().options;
    } catch (const po::error& error) {
        throw UsageError(error.what());
    }
    Arguments::Values values;
    std::size_t operands = 0;
    for (const po::option& word : parsed) {
        const std::string value = word.value.empty() ? "" : word.value.front();
        if (!word.value.empty() && value.empty()) throw UsageError("an argument is empty");
        if (word.position_key < 0) {
            if (values.contains(word.string_key) && !is_repeatable(command, word.string_key)) {
                throw UsageError("--" + word.string_key + " is given twice");
            }
            values.emplace(word.string_key, value);
        } else if (operands < command.operands.size()) {
            values.emplace(command.operands[operands++], value);
        } else {
            throw UsageError("unexpected argument '" + value + "'");
        }
    }
    return Arguments(std::move(values));
}

}  // namespace

std::string Arguments::text(const std::string& name) const {
    const auto found = values_.find(name);
    return found == values_.end() ? "" : found->second;
}

std::vector<std::string> Arguments::texts(const std::string& name) const {
    std::vector<std::string> found;
    for (auto [entry, end] = values_.equal_range(name); entry != end; ++entry) {
        found.push_back(entry->second);
    }
    return found;
}

std::string Arguments::required(const std::string& name) const {
    if (!has(name)) throw UsageError("--" + name + " is required");
    return text(name);
}

std::optional<std::uint64_t> Arguments::count(const std::string& name, std::uint64_t least,
                                              std::uint64_t most) const {
    if (!has(name)) return std::nullopt;
    const std::string word = text(name);
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error != std::errc() || end != word.data() + word.size() || value < least || value > most) {
        throw UsageError("--" + name + " takes a whole number from " + std::to_string(least) +
                         " to " + std::to_string(most) + ", not '" + word + "'");
    }
    return value;
}

int run_command(const Command& command, const std::vector<std::string>& words) {
    const Arguments arguments = parse_words(command, words);
    if (arguments.has("help")) {
        print_command_help(command);
        return exit_success;
    }
    if (!command.operands.empty() && !arguments.has(command.operands.front())) {
        throw UsageError(command.operands.front() + " is missing");
    }
    return command.run(arguments);
}

}  // namespace bicert::cli
