// The root of a search: from presolve to the first branching.
#include "search/explorer.hpp"

namespace bicert {

Step Explorer::start_root() {
    root_has_points_ = root_is_closed_ = node_.is_trial;
    node_.pool = &pool_.cuts();
    node_.point.clear();
    ledger_.start(goal_.start, tree_.new_spool());
    ledger_.close_by(goal_.prelude);
    learn_all(ledger_, goal_.facts);
    state_.start();
    if (goal_.stated_ceiling) ledger_.aim_below(*goal_.ceiling, *goal_.stated_ceiling);
    crew_.follow_ceiling();
    if (follow(crew_.judge().at_root(node_)) == Step::closed) return Step::closed;
    if (relaxation_.uses_floats()) {
        if (crew_.presolve() == Step::closed) return Step::closed;
        crew_.find_points(Role::starter);
    }
    pool_.start(ledger_);
    relaxation_.load({});
    return Step::none;
}

/// Before the first branching, the slack cuts leave the relaxation.
Step Explorer::close_root() {
    if (!node_.is_root || std::exchange(root_is_closed_, true)) return Step::none;
    // Facts that came after the last solve are not known to be slack.
    const Step step = solve_relaxation();
    if (step == Step::closed) return step;
    if (step == Step::changed && top_duals_ && !pool_.drop_if_useless(state_, *top_duals_))
        pool_.age(state_, *top_duals_, true);
    return Step::changed;
}

void Explorer::publish_root(bool is_cut_short) {
    if (!std::exchange(node_.is_root, false)) return;
    root_ = std::make_shared<const Root>(
        Root{ledger_.knowledge(), pool_.cuts(), top_duals_, is_cut_short});
    tree_.set_root(root_);
}

void Explorer::give_up_root() {
    const bool has_weights = node_.is_root && relaxation_.has_weights() && ledger_.depth() == 0;
    while (ledger_.depth() > 0) ledger_.abandon();
    rest_.resize(rest_in_closed_scopes_);
    if (!goal_.is_main) return postpone({});
    // Any dual feasible basis gives a bound, and so may the box alone.
    std::optional<Multipliers> duals;
    if (has_weights) duals = relaxation_.duals();
    if (!duals) duals = Multipliers{{}, 1};
    relaxation_.unload();
    constexpr std::size_t small = 20000;
    if (!top_duals_ && ledger_.rows().size() * ledger_.box().size() <= small) {
        try {
            const ExactSolution solution = relaxation_.solve_exactly();
            if (relaxation_.refute_by(solution)) return;
            if (solution.outcome == ExactSimplex::Outcome::optimal) duals = solution.multipliers;
        } catch (const Interrupted&) {
            // The other bounds must do.
        }
    }
    publish_root(true);
    postpone_by(std::move(duals));
}

}  // namespace bicert
