#include "cli/program/program.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <iostream>

#include "bicert/files.hpp"
#include "cli/program/command.hpp"

namespace bicert::cli {
namespace {

/// Or the next file to be opened would take the number of a closed stream, and get its text.
/// Writing to such a stream still fails.
void occupy_closed_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0) open("/dev/null", O_RDONLY);
    }
}

}  // namespace

int run_program(const char* name, const std::function<int(const std::vector<std::string>&)>& body,
                int argc, char** argv, int fault_status) {
    const auto fail = [name](int status, const char* message) {
        std::cerr << name << ": " << message << '\n';
        return status;
    };
    std::signal(SIGXFSZ, SIG_IGN);  // A file size limit then fails a write as a full disk does.
    occupy_closed_streams();
    try {
        const int status = body({argv + 1, argv + argc});
        return std::cout.flush() ? status : fail(fault_status, "cannot write to standard output");
    } catch (const InputError& error) {
        return fail(exit_bad_input, error.what());
    } catch (const std::invalid_argument& error) {
        return fail(exit_bad_input, error.what());
    } catch (const std::bad_alloc&) {
        return fail(fault_status, "out of memory");
    } catch (const std::exception& error) {
        return fail(fault_status, error.what());
    }
}

std::string version_line(const std::string& name) {
    return name + " " BICERT_VERSION " (certificate format 1 or 2, model format 1)\n";
}

}  // namespace bicert::cli
