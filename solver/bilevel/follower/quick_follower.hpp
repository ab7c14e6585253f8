// The follower's problem in floating point, with no proof: a response need only be feasible.
#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "search/node.hpp"
#include "search/pseudocosts.hpp"

namespace bicert {

struct Reply {
    Doubles values;   ///< By variable of the model; zero for the leader's.
    double cost = 0;  ///< ψ·values.
};

class QuickFollower {
public:
    QuickFollower(const Problem& problem, Context& context);

    /// By variable of the model; the follower's own are ignored.
    void set_leader(const Doubles& values);
    /// Turns to the follower's moves from a point that use at most this share of each side's slack.
    void set_moves_from(const Doubles& point, double share, bool integers_only = false);
    /// Replaces ψ, by variable of the model.
    void set_costs(const Doubles& costs);

    /// The best reply of cost below `ceiling` that so many nodes of branch and bound find.
    std::optional<Reply> solve(double ceiling, int node_limit);

private:
    /// A follower's side: a row of the simplex, or a bound on one of its columns.
    struct Limit {
        double rhs = 0;
        int row = -1;
        FloatTerm bound{-1, 0};

        bool is_integer = false;  ///< Its follower terms take integer values.
    };
    struct Frame {
        WarmStart state;
        Doubles lower;
        Doubles upper;
    };

    void subtract_terms(const Doubles& values, bool with_follower);
    void apply_rooms();
    void branch_and_bound(std::size_t depth);
    void fix_by_reduced_costs();
    void keep_solution();
    void aim_below(double cost);

    Context& context_;
    std::vector<int> variables_;  ///< Of each column.
    Flags integer_;
    Doubles costs_;
    bool has_integer_costs_ = false;
    double cost_scale_ = 1;
    std::vector<Limit> limits_;
    Flags follower_;
    std::vector<FloatForm> terms_;  ///< By variable, its terms in the limits.
    std::optional<DualSimplex> simplex_;
    Pseudocosts pseudocosts_;

    Doubles rooms_;
    bool is_empty_ = false;
    Doubles root_lower_;
    Doubles root_upper_;
    Doubles lower_;
    Doubles upper_;
    std::vector<Frame> frames_;
    WarmStart root_state_;
    std::vector<int> candidates_;
    double cutoff_ = 0;
    int nodes_left_ = 0;
    std::optional<Reply> best_;
};

}  // namespace bicert
