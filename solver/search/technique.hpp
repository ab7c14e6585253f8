// How a search learns that not every mixed integer point is a solution.
#pragma once

#include "lp/exact_simplex.hpp"

namespace bicert {

class Explorer;

/// What a technique did to the current node.
enum class Step {
    none,     ///< Nothing.
    changed,  ///< It added a fact, found a solution or ran out of time; look at the node again.
    closed,   ///< The node's scope has its contradiction, or is left as a gap.
};

class Technique {
public:
    Technique() = default;
    Technique(const Technique&) = delete;
    Technique& operator=(const Technique&) = delete;
    virtual ~Technique() = default;

    virtual Step at_root(Explorer& explorer) = 0;
    /// Before the node's relaxation is solved.
    virtual Step at_node(Explorer& explorer) = 0;
    /// At a solution of the floating-point simplex. It may narrow the fractional candidates.
    virtual Step at_estimate(Explorer& explorer, std::vector<int>& candidates) = 0;
    /// At an exact optimum that is integral where it must be. Returns `none` only after offering
    /// a solution as good.
    virtual Step at_vertex(Explorer& explorer, const Vertex& vertex) = 0;
    /// Where the relaxation is unbounded along `ray`. Does not return `none`.
    virtual Step at_ray(Explorer& explorer, const IntVector& ray) = 0;
};

}  // namespace bicert
