// The bilevel search for few integer variables and numbers of any size.
#pragma once

#include "bilevel/judges/referee.hpp"

namespace bicert {

/// The tree branches on responses alone. Lenstra's method solves each node's mixed integer program
/// on the side, so a response is shared by all lattice slices. That proof is kept as the node's
/// bound; when the node's turn comes, its optimum is either the answer or a counterexample.
class FixedDimension final : public Referee {
public:
    using Referee::Referee;

    Ruling at_node(const Node& node) override;

private:
    Ruling::Objection object_to(const Node& node, const Counterexample& counterexample) override;
    [[nodiscard]] bool is_open(const Form& shift, const Point& point) const;

    /// One found in a subtree often serves in others. Moves with floors are not reused, since each
    /// use adds dimensions where a constant might do.
    std::vector<FloorMove> affine_moves_;
};

}  // namespace bicert
