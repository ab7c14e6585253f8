// The statement of one search.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "context/context.hpp"
#include "proof/ledger.hpp"

namespace bicert {

struct Team;

enum class Branching {
    variables,  ///< On variables, guided by the floating-point simplex where the numbers allow.
    lattice,    ///< On flat directions, in exact arithmetic.
    responses,  ///< Only on the judge's objections; the judge settles each node's integers.
};

/// Minimise an objective over the mixed integer points that satisfy some facts and the judge.
struct Goal {
    Knowledge start;
    std::vector<Known> facts;  ///< Further facts that the checker starts with.
    /// Takes the place of the follower's variables in the facts and the objective. Solutions are
    /// still points of the model.
    std::optional<StandIn> stand_in;
    std::string prelude;  ///< The first steps, which derive what the checker does not start with.
    ScaledObjective objective;
    /// Only points below this count.
    std::optional<Value> ceiling;
    /// Where the `cutoff` rule is not allowed, one of these two takes its place. The first is the
    /// label of the initial fact "objective below its least value", for an integer objective.
    std::optional<int> hypothesis;
    /// The second is the ceiling as an initial fact. The proof is dropped once a point is found.
    std::optional<Known> stated_ceiling;
    /// An approach to a solution is kept so short that no slack of these passes an integer.
    std::vector<Side> linked_sides;
    Flags branch_first;  ///< By variable, or empty.
    Branching branching = Branching::variables;
    bool with_proof = false;
    std::shared_ptr<Spool> spool;  ///< Where the proof is kept, unless a scratch file will do.
    bool is_main = false;  ///< Its nodes count towards the run's, and its bound is reported.
    bool is_neighbourhood = false;  ///< A heuristic's search, which starts no such search itself.
    /// Makes the judge and the techniques of one thread.
    std::function<Team(Context&)> make_team;

    /// Starts with these variables and nothing known; labels from `first_free_label` are unused.
    Goal(Flags integer, int first_free_label) {
        start.box.resize(count(integer));
        start.integer = std::move(integer);
        start.next_label = first_free_label;
    }
    explicit Goal(Knowledge known) : start(std::move(known)) {}

    /// For a search without a proof, where labels mean nothing.
    void require(Inequality inequality) { facts.push_back({make_fact(std::move(inequality)), 0}); }
};

/// Teaches the ledger the facts, bounds first: those show which rows are implied.
void learn_all(Ledger& ledger, const std::vector<Known>& facts);

/// The box and the rows that the goal starts with. The labels mean nothing.
Knowledge initial_knowledge(const Goal& goal);

/// A goal with the problem's variables and sides, and no objective.
Goal goal_of_sides(const Problem& problem);

std::vector<const Inequality*> inequalities_of(const std::vector<Known>& rows);

}  // namespace bicert
