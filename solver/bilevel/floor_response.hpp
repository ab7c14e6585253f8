// Responses made of floors, after Eisenbrand and Shmonin (arXiv:0801.4336), built lazily.
#pragma once

#include <vector>

#include "bilevel/follower_problem.hpp"
#include "proof/ledger.hpp"

namespace bicert {

/// A move of an integer follower that is affine in the model's variables and in some floors. It
/// belongs to no node: its floors are numbered on from the model's variables.
struct FloorMove {
    struct Floor {
        Affine dividend;  ///< In the model's variables and the earlier floors.
        Int divisor;
    };

    std::vector<Floor> floors;
    Response shift;

    /// The move at a point in the model's variables.
    [[nodiscard]] Form at(Point point) const;
    /// Defines the floors in the ledger, and gives the response in terms of them.
    [[nodiscard]] Response define_in(Ledger& ledger, int model_size) const;
};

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
                                          Limits& limits);

}  // namespace bicert
