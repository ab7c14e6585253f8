// The `bicert` program: picks the subcommand and turns exceptions into exit statuses.
#include <csignal>
#include <iomanip>
#include <iostream>

#include "bicert/files.hpp"
#include "cli/command.hpp"

namespace bicert::cli {
namespace {

std::vector<Command> all_commands() {
    return {
        solve_command(),
        convert_command(),
    };
}

void print_overview(std::ostream& out) {
    out << "Solve bilevel mixed integer linear programs exactly, with a proof of each answer.\n\n"
           "Usage: bicert COMMAND [ARGUMENTS]\n"
           "       bicert COMMAND --help\n"
           "       bicert --version\n\n"
           "Commands:\n";
    for (const Command& command : all_commands()) {
        out << "  " << std::left << std::setw(10) << command.name << command.summary << '\n';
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
        std::cout << "bicert " BICERT_VERSION " (certificate format 1, model format 1)\n";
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

int fail_with(int status, const char* message) {
    std::cerr << "bicert: " << message << '\n';
    return status;
}

}  // namespace
}  // namespace bicert::cli

int main(int argc, char** argv) {
    using namespace bicert::cli;
    std::signal(SIGXFSZ, SIG_IGN);  // A file size limit then fails a write as a full disk does.
    try {
        const int status = dispatch({argv + 1, argv + argc});
        if (!std::cout.flush()) return fail_with(exit_failure, "cannot write to standard output");
        return status;
    } catch (const bicert::InputError& error) {
        return fail_with(exit_bad_input, error.what());
    } catch (const std::invalid_argument& error) {
        return fail_with(exit_bad_input, error.what());
    } catch (const std::bad_alloc&) {
        return fail_with(exit_failure, "out of memory");
    } catch (const std::exception& error) {
        return fail_with(exit_failure, error.what());
    }
}
