// A result in the layout of MibS 1.1.3, which BilevelJuMP.jl and PAO parse.
#pragma once

#include <string>

#include "bicert/solve.hpp"

namespace bicert::cli {

/// The lines before the solution: the exact result, and MibS's words for an infeasible model.
std::string mibs_log(const Result& result);

/// The solution block. Only an attained, proved optimum is headed "Optimal solution".
std::string mibs_solution(const Model& model, const Result& result);

/// A note as a line that no wrapper can take for that heading, whatever names it quotes.
std::string mibs_note(std::string note);

}  // namespace bicert::cli
