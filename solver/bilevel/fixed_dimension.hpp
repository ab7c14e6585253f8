// The bilevel search for few integer variables and numbers of any size.
#pragma once

#include "bilevel/referee.hpp"

namespace bicert {

/// The tree branches on responses alone. Lenstra's method solves each node's mixed integer program
/// on the side, so a response is shared by all lattice slices. That proof is kept as the node's
/// bound; when the node's turn comes, its optimum is either the answer or a counterexample.
class FixedDimension final : public Referee {
public:
    using Referee::Referee;

    Step at_node(Explorer& explorer) override;

private:
    Step respond_to(Explorer& explorer, const Counterexample& counterexample) override;
};

}  // namespace bicert
