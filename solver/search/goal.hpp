// The statement of one search.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "proof/ledger.hpp"

namespace bicert {

class Technique;

enum class Branching {
    variables,  ///< On variables, guided by the floating-point simplex where the numbers allow.
    lattice,    ///< On flat directions, in exact arithmetic.

};

/// Minimise an objective over the mixed integer points that satisfy some facts.
struct Goal {
    Context context;
    std::vector<Known> facts;  ///< Further facts that the checker starts with.
    ScaledObjective objective;
    /// Only points below this count.
    std::optional<Value> ceiling;
    /// The ceiling as one of the checker's initial facts, where the `cutoff` rule is not allowed.
    /// The proof is then dropped as soon as a point is found.
    std::optional<Known> stated_ceiling;
    /// An approach to a solution is kept so short that no slack of these passes an integer.
    std::vector<Side> linked_sides;
    Branching branching = Branching::variables;
    bool with_proof = false;
    /// For the main search: makes the bilevel technique of each thread. Without it every mixed
    /// integer point is a solution, and the objective must be bounded below.
    std::function<std::unique_ptr<Technique>()> make_technique;

    /// Starts with these variables and nothing known; labels from `first_free_label` are unused.
    Goal(Flags integer, int first_free_label) {
        context.box.resize(count(integer));
        context.integer = std::move(integer);
        context.next_label = first_free_label;
    }
    explicit Goal(Context start) : context(std::move(start)) {}

    /// For a search without a proof, where labels mean nothing.
    void require(Inequality inequality) { facts.push_back({make_fact(std::move(inequality)), 0}); }
};

}  // namespace bicert
