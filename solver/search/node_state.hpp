// A node as one thread holds it: the ledger and its two floating-point mirrors, kept in step.
#pragma once

#include <deque>

#include "search/domain.hpp"
#include "search/goal.hpp"
#include "search/relaxation.hpp"

namespace bicert {

class NodeState {
public:
    NodeState(const Goal& goal, Context& owner);

    /// After the ledger has started anew. The relaxation waits for its own `load`.
    void start();
    /// Brings the domain up to the ledger.
    void synchronise();

    /// To be called before the ledger opens a scope. Inside it, the relaxation may be used only if
    /// `with_relaxation` is set.
    void prepare_scope(bool with_relaxation);
    /// As the ledger's.
    Known leave();
    void abandon();

    /// Bound propagation over the rows. Returns whether it refuted the node.
    bool propagate();
    /// The same, but it writes only the steps that a contradiction rests on.
    bool refute_by_propagation();

    /// Outside all scopes: takes the flagged rows out, none of which may be in the basis. Returns
    /// the new position of each row that stays.
    std::vector<int> set_aside(const Flags& rows);

    Context& context;
    Ledger ledger;
    FloatDomain domain;
    Relaxation relaxation;

private:
    struct Level {
        FloatDomain::Mark mark;
        Relaxation::Saved saved;
        bool with_relaxation = false;
    };

    void return_to_parent();

    std::deque<Level> levels_;  ///< By the depth of the parent.
};

}  // namespace bicert
