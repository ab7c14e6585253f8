// SPEC.md section 5: the denominator, query and cell parts. The status does not rest on them.
#pragma once

#include "kernel/parts.hpp"

namespace bicert_check {

/// Checks what follows the keyword `denominator`.
void check_denominator(Tokens& in, const Problem& problem, Statement& statement);
/// Checks the query lines, if there are any.
void check_queries(Tokens& in, Statement& statement);
/// Checks what follows the keyword `cell`, for the statement's point.
void check_cell(Tokens& in, const Problem& problem, Statement& statement);

}  // namespace bicert_check
