// The `bicert` program: picks the subcommand.
#include <iomanip>
#include <iostream>

#include "cli/commands/commands.hpp"
#include "cli/program/program.hpp"

namespace bicert::cli {
namespace {

std::vector<Command> all_commands() {
    return {
        solve_command(),  audit_command(),   convert_command(),    report_command(),
        verify_command(), regress_command(), parameters_command(),
    };
}

void print_overview(std::ostream& out) {
    out << "Solve bilevel mixed integer linear programs exactly, with a proof of each answer.\n\n"
           "Usage: bicert COMMAND [ARGUMENTS]\n"
           "       bicert COMMAND --help\n"
           "       bicert --version\n\n"
           "Commands:\n";
    for (const Command& command : all_commands()) {
        out << "  " << std::left << std::setw(12) << command.name << command.summary << '\n';
    }
    out << "\nExample:\n  bicert solve model.mps model.aux --verify\n";
}

int dispatch(const std::vector<std::string>& words) {
    if (words.empty()) {
        print_overview(std::cerr);
        return exit_bad_input;
    }
    const std::string& name = words.front();
    if (name == "--help" || name == "-h") {
        print_overview(std::cout);
        return exit_success;
    }
    if (name == "--version") {
        std::cout << version_line("bicert");
        return exit_success;
    }
    for (const Command& command : all_commands()) {
        if (command.name != name) continue;
        try {
            return run_command(command, {words.begin() + 1, words.end()});
        } catch (const UsageError& error) {
            throw UsageError(error.what() + ("; see 'bicert " + name + " --help'"));
        }
    }
    throw UsageError("unknown command '" + name + "'; see 'bicert --help'");
}

int fault_status_of(const std::string& name) {
    for (const Command& command : all_commands()) {
        if (command.name == name) return command.fault_status;
    }
    return exit_failure;
}

}  // namespace
}  // namespace bicert::cli

int main(int argc, char** argv) {
    using namespace bicert::cli;
    return run_program("bicert", dispatch, argc, argv, fault_status_of(argc > 1 ? argv[1] : ""));
}
