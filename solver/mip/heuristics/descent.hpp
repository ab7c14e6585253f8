// A depth-first search in floating point that gives up after a few wrong turns.
#pragma once

#include <vector>

#include "search/node.hpp"

namespace bicert {

/// Keeps the bounds that a heuristic has chosen in a domain, with propagation.
class Descent {
public:
    Descent(FloatDomain& domain, int most_retreats)
        : domain_(domain), retreats_left_(most_retreats) {}

    /// Bounds an integer variable from that end, and retreats if that violates a row. Returns false
    /// if it gives up.
    bool choose(int variable, End end, double value) {
        Choice& choice = choices_.emplace_back(Choice{{}, variable, end, value});
        domain_.mark(choice.mark);
        domain_.tighten(variable, end, value);
        return domain_.propagate() || retreat();
    }

    /// Takes the opposite of the last choice that still has one.
    bool retreat() {
        while (!choices_.empty() && retreats_left_-- > 0) {
            const Choice choice = std::move(choices_.back());
            choices_.pop_back();
            domain_.undo(choice.mark);
            domain_.tighten(choice.variable, opposite(choice.end),
                            choice.value + (choice.end == End::upper ? 1 : -1));
            if (domain_.propagate()) return true;
        }
        return false;
    }

    [[nodiscard]] int depth() const { return count(choices_); }

private:
    struct Choice {
        FloatDomain::Mark mark;
        int variable;
        End end;
        double value;
    };

    FloatDomain& domain_;
    int retreats_left_;
    std::vector<Choice> choices_;
};

}  // namespace bicert
