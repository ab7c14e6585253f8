// What a verdict says, in words and as JSON.
#pragma once

#include <string>

#include "bicert_check/check.hpp"
#include "kernel/parts.hpp"

namespace bicert_check {

/// The verdict on a proved statement. `matched` names the model files, if they were compared.
Verdict describe(const Problem& problem, const Statement& statement, const std::string& matched);

}  // namespace bicert_check
