// The subcommands of `bicert`.
#pragma once

#include "bicert/solve.hpp"
#include "cli/program/command.hpp"

namespace bicert::cli {

using Solver = std::function<Result(const Model&, const Options&)>;

/// What `solve_command` runs, with that solver.
int run_solve(const Arguments& arguments, const Solver& solver);

Command solve_command();
Command audit_command();
Command convert_command();
Command report_command();
Command verify_command();
Command regress_command();
Command parameters_command();

}  // namespace bicert::cli
