// One thread's depth-first search of a subtree.
#pragma once

#include <any>
#include <deque>

#include "lattice/flatness.hpp"
#include "search/pseudocosts.hpp"
#include "search/relaxation.hpp"
#include "search/technique.hpp"
#include "search/tree.hpp"

namespace bicert {

class Explorer {
public:
    Explorer(const Goal& goal, Tree& tree, Limits& limits);

    /// Takes subtrees from the tree until it has none to give.
    void work();

    // The rest is for techniques.
    Ledger& ledger() { return ledger_; }
    Relaxation& relaxation() { return relaxation_; }
    Tree& tree() { return tree_; }
    Limits& limits() { return limits_; }
    [[nodiscard]] const Goal& goal() const { return goal_; }
    [[nodiscard]] const std::optional<Value>& ceiling() const { return ceiling_; }
    /// How often the current node was looked at since its last branching.
    [[nodiscard]] int round() const { return round_; }
    /// Passed on to the subtrees that are left for later.
    std::any& memo() { return memo_; }

    /// Refutes the scope that the ledger has just opened, and leaves it. It may start by branching.
    void descend(const Disjunction* first = nullptr);
    /// Splits the node by the disjunction, and continues with its conclusion.
    Step branch(const Disjunction& disjunction);
    /// Adds a cut that holds in each case of the disjunction, by searching those cases without it.
    void add_lemma(const Inequality& cut, const Disjunction& disjunction);
    /// Leaves the node as a gap, with a bound and the steps that prove it.
    void postpone(std::optional<Value> bound, std::string closing_steps, InheritedDuals duals = {});
    /// Ends the dive: all nodes still to come in this subtree are left for later.
    void end_dive() { nodes_left_ = 0; }
    /// The points of the node near a vertex: the vertex itself, or an approach to it.
    [[nodiscard]] Path path_to(const Vertex& vertex) const;

private:
    void run(const Task& task);
    Step prepare_root();
    Step bound_free_variables();
    void explore();
    bool must_stop();
    void follow_ceiling();
    Step visit();
    Step visit_estimate();
    Step visit_exactly();
    bool refutes(const ExactSimplex& exact, ExactSimplex::Outcome outcome);
    void branch_on_fraction(const ExactSimplex& exact, int variable);
    void branch(const Split& split);
    void defer();
    void postpone_by(std::optional<DualProof> proof);
    void flush();

    const Goal& goal_;
    Tree& tree_;
    Limits& limits_;
    std::unique_ptr<Technique> technique_;
    Ledger ledger_;
    Relaxation relaxation_;
    Pseudocosts pseudocosts_;
    Directions directions_;

    std::optional<Value> ceiling_;
    int ceiling_version_ = -1;
    int section_ = 0;
    std::any memo_;
    InheritedDuals inherited_;  ///< Of the top of the dive.
    std::uint64_t nodes_ = 0;
    std::uint64_t nodes_before_dive_ = 0;
    std::uint64_t nodes_left_ = 0;
    int round_ = 0;
    std::optional<std::pair<Split, End>> last_branch_;  ///< Whose gain is not yet recorded.
    std::vector<int> candidates_;
    std::deque<DualSimplex::State> saved_states_;  ///< By depth.
};

}  // namespace bicert
