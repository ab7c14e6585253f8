// The one door through which a program ends.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace bicert::cli {

/// Runs `body` on the arguments. An exception, or output that could not be written, becomes a
/// message on standard error and an exit status: exit_bad_input, or else `fault_status`.
int run_program(const char* name, const std::function<int(const std::vector<std::string>&)>& body,
                int argc, char** argv, int fault_status);

/// The line that --version prints.
std::string version_line(const std::string& name);

}  // namespace bicert::cli
