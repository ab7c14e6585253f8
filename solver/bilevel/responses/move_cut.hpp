// Turns the disjunction of an improving move into one inequality.
#pragma once

#include "bilevel/responses/follower.hpp"
#include "search/cut.hpp"

namespace bicert {

/// A cut that holds wherever some side stops the move, and that the node's point breaks. With at
/// most one case it is that case, and the node needs no point.
std::optional<Cut> cut_by_move(const Form& shift, const Node& node, Follower& follower);

}  // namespace bicert
