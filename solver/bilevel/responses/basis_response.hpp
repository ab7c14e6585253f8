// Responses of followers with real variables, from an optimal basis.
#pragma once

#include <optional>

#include "context/context.hpp"
#include "proof/response.hpp"

namespace bicert {

/// Completes a response on the integer variables, with denominator 1, by the real values that are
/// best for the follower at `point`. Empty if there are none.
///
/// The real values are the basic solution as a function of all other variables, so
/// the response stays optimal wherever the basis stays feasible. There are finitely many bases,
/// which is why the search ends even when the leader's variables are real.
std::optional<Response> complete_response(const Problem& problem, const Point& point,
                                          const Response& integer_part, Context& context);

}  // namespace bicert
