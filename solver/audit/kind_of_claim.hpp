// The kinds of claim, and the words that solvers have for them.
#pragma once

#include <optional>
#include <string_view>

#include "bicert/audit.hpp"

namespace bicert {

/// The other kinds are about the model's status, and have neither a value nor a point.
inline bool is_about_a_point(Claim::Kind kind) {
    return kind == Claim::Kind::optimal || kind == Claim::Kind::feasible;
}

/// The inverse of to_string, in any letter case.
std::optional<Claim::Kind> claim_kind_named(std::string_view words);

/// What a solver's status claims, such as "Integer infeasible" or "optimal solution found". Any
/// other, such as "time limit reached", claims that the point which follows is feasible.
Claim::Kind kind_of_status(std::string_view status);

}  // namespace bicert
