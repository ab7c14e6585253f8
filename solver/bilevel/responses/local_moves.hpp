// The follower's simplest improvements: one step of one variable, or an exchange of two.
#pragma once

#include <vector>

#include "lp/matrix.hpp"
#include "model/problem.hpp"

namespace bicert {

/// A follower at its optimum has no improving move left, so each move is stopped by some side.
/// Where only a few sides could stop it, that is a strong disjunction.
class LocalMoves {
public:
    explicit LocalMoves(const Problem& problem);

    /// A few moves that have few cases in the box, each of which excludes the point; the best
    /// first.
    std::vector<Form> find(const Doubles& point, const Box& box);

private:
    struct Term {
        int index;
        double value;
    };
    struct Move {
        Form shift;
        std::vector<Term> needs;  ///< The slack that it takes from each side.
    };
    struct SideState {
        std::vector<Term> terms;
        double rhs = 0;
        double step = 0;  ///< 1 if the slack is an integer: a case then lacks a whole unit.
        double size = 0;  ///< Its largest coefficient.
        double slack = 0;
        double least_slack = 0;  ///< In the box.
        int measured_at = -1;
    };

    void add(Form shift, const std::vector<Form>& columns);
    const SideState& measured(int side, const Doubles& point, const Box& box);

    std::vector<SideState> sides_;
    std::vector<Move> moves_;
    int calls_ = 0;
};

}  // namespace bicert
