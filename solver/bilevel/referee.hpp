// The exact core of the bilevel search: it accepts a point, or responds to it.
#pragma once

#include <atomic>
#include <vector>

#include "bilevel/follower_problem.hpp"
#include "search/explorer.hpp"

namespace bicert {

/// What the threads of a bilevel search tell their caller besides the tree.
struct Observations {
    explicit Observations(int variables) : unbounded(variables) {}

    std::vector<std::atomic<bool>> unbounded;  ///< The variables on which a relaxation had a ray.
};

/// Enough by itself to solve any bounded model. Its subclasses make it fast.
class Referee : public Technique {
public:
    Referee(const Problem& problem, Observations& observations)
        : problem_(problem), observations_(observations), analyser_(problem) {}

    Step at_root(Explorer& explorer) override;
    Step at_node(Explorer& /*explorer*/) override { return Step::none; }
    Step at_estimate(Explorer& /*explorer*/, std::vector<int>& /*candidates*/) override {
        return Step::none;
    }
    Step at_vertex(Explorer& explorer, const Vertex& vertex) override;
    Step at_ray(Explorer& explorer, const IntVector& ray) override;

protected:
    [[nodiscard]] const Problem& problem() const { return problem_; }
    Disjunction analyse(Explorer& explorer, Response response) {
        return analyser_.analyse(std::move(response), explorer.ledger().box());
    }
    /// Offers a path of the node if it is bilevel feasible and returns `none`; else responds.
    Step judge(Explorer& explorer, const Path& path, const Value& value);
    /// Offers any point, if it is bilevel feasible and beats the incumbent.
    void try_point(Explorer& explorer, const Point& point);
    /// Splits the node by a response that cuts off the counterexample.
    virtual Step respond_to(Explorer& explorer, const Counterexample& counterexample);
    /// Responds with this move of the integer variables and the best real values for it.
    Step respond_with(Explorer& explorer, const Counterexample& counterexample,
                      const Response& integer_part);

private:
    const Problem& problem_;
    Observations& observations_;
    ResponseAnalyser analyser_;
};

/// The node's own mixed integer program, without the follower.
Goal relaxation_goal(Explorer& explorer);

}  // namespace bicert
