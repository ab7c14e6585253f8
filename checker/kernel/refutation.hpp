// SPEC.md section 4: the rules of a refutation.
#pragma once

#include <cstddef>
#include <optional>

#include "kernel/state.hpp"

namespace bicert_check {

/// f < value, or f <= value.
struct Hypothesis {
    Rational value;
    bool strict = false;
};

/// What is known of the set S that a refutation shows to be empty.
struct Premises {
    State state;                    // the initial variables and facts
    bool bilevel_feasible = false;  // whether every point of S is
    std::optional<Hypothesis> hypothesis;
};

struct Effort {
    std::size_t steps = 0;
    std::size_t responses = 0;
};

/// Checks from `proof` to `qed`, and adds the work to the effort.
void check_refutation(Tokens& in, const Problem& problem, Premises premises, Effort& effort);

}  // namespace bicert_check
