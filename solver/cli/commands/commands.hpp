// The subcommands of `bicert`.
#pragma once

#include "cli/program/command.hpp"

namespace bicert::cli {

Command solve_command();
Command audit_command();
Command convert_command();
Command report_command();
Command verify_command();
Command regress_command();
Command parameters_command();

}  // namespace bicert::cli
