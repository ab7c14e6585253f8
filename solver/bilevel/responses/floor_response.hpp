// Responses made of floors, after Eisenbrand and Shmonin (arXiv:0801.4336), built lazily.
#pragma once

#include <vector>

#include "bilevel/follower/follower_problem.hpp"
#include "proof/response.hpp"

namespace bicert {

/// An improving move of an integer follower at the point, where `shift` is one. Empty unless the
/// earlier moves on this path of the tree show that constants do not suffice.
///
/// Take a reduced basis g_1, ..., g_n for the polyhedron of improving moves, flattest first. If
/// several earlier moves agree with `shift` on g_1, ..., g_k, they are members of one family that
/// may be exponentially large. The new move keeps those k values and, for each later g_i in turn,
/// takes the ceiling of the least value of g_i in the slice, plus a constant. Within one optimal
/// basis that least value is affine in the variables, so the ceiling is a `define` step.
std::optional<FloorMove> generalize_shift(const Problem& problem, const Point& point,
                                          const Form& shift, const std::vector<Form>& earlier,
                                          Context& context);

}  // namespace bicert
