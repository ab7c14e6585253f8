// One thread's depth-first search of a subtree.
#pragma once

#include "search/crew.hpp"
#include "search/cut_pool.hpp"
#include "search/pseudocosts.hpp"

namespace bicert {

class Explorer {
public:
    Explorer(const Goal& goal, Tree& tree, Context& context);

    /// Takes subtrees from the tree until it has none to give.
    void work();
    /// Only solutions and the root reach the tree meanwhile.
    Dive dive(const Task& task, const DiveLength& length);

private:
    Step start_subtree(const Task& task);

    // explorer_root.cpp
    Step start_root();
    Step close_root();
    void publish_root(bool is_cut_short = false);
    void give_up_root();

    void explore();
    bool must_stop();
    [[nodiscard]] bool has_dived_enough() const;
    Step visit();
    Step visit_settled();
    Step visit_estimate();
    Step solve_relaxation();
    bool find_points();
    Step visit_exactly();
    Step follow(Ruling ruling);

    template <class Open>
    void descend(const Open& open, const Disjunction* first = nullptr);
    Step branch(const Disjunction& disjunction);
    void branch_on_variable();

    // explorer_postponing.cpp
    void offer_shortcut();
    void defer();
    void postpone_by(std::optional<Multipliers> duals, std::optional<Optimum> guess = {});
    void postpone(Task task);

    const Goal& goal_;
    Tree& tree_;
    Context& context_;
    NodeState state_;
    Ledger& ledger_ = state_.ledger;
    Relaxation& relaxation_ = state_.relaxation;
    Node node_;
    Crew crew_;
    CutPool pool_;
    Pseudocosts pseudocosts_;

    std::shared_ptr<const Root> root_;
    std::optional<Multipliers> top_duals_;  ///< They bound every node of the dive.
    std::optional<Optimum> optimum_;        ///< Of the dive's top, until it is judged.
    bool root_has_points_ = false;          ///< The heuristics have seen the root.
    bool root_is_closed_ = false;           ///< It takes no more cuts.
    std::vector<Task> rest_;                ///< What this dive has postponed.
    /// The first so many are gaps in scopes that the dive's top has closed, and so rests on.
    std::size_t rest_in_closed_scopes_ = 0;
    std::uint64_t nodes_ = 0;  ///< Of this dive.
    std::optional<double> last_second_;
    std::uint64_t next_shortcut_work_ = 0;
    std::uint64_t nodes_left_ = 0;
    double last_work_ = 0;  ///< From then on, the dive goes on only while it pays.
    double top_objective_ = 0;
    bool has_backtracked_ = false;
    double branchings_ = 0;                             ///< On variables, in all dives,
    double responses_ = 0;                              ///< and on responses.
    std::optional<std::pair<Split, End>> last_branch_;  ///< Whose gain is not yet recorded.
};

}  // namespace bicert
