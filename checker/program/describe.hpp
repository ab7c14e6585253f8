// What a verdict says, in words and as JSON.
#pragma once

#include <string>
#include <string_view>

#include "bicert_check/check.hpp"
#include "kernel/parts.hpp"

namespace bicert_check {

/// The verdict on a proved statement. `matched` names the model files, if they were compared.
Verdict describe(const Problem& problem, const Statement& statement, const std::string& matched);

/// Valid UTF-8 without control characters: other bytes become %XX, as in a certificate's names.
std::string printable(std::string_view text, std::string_view also_escaped = "");

}  // namespace bicert_check
