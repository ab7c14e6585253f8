// Leaves a node for later, as a gap in the proof with a bound.
#include "search/explorer.hpp"

namespace bicert {

/// The proof below is needless if the search ends with a bound no higher than this node's, after a
/// better solution or at a limit.
void Explorer::offer_shortcut() {
    if (!goal_.is_main || !ledger_.is_writing() || context_.work() < next_shortcut_work_) return;
    const std::uint64_t before = context_.work();
    const std::optional<Multipliers> duals = relaxation_.short_duals();
    if (const std::optional<Value> bound = duals ? ledger_.bound_from(*duals) : std::nullopt)
        ledger_.offer_shortcut(*bound, ledger_.closing_steps(*duals, *bound));
    // The search must not depend on whether its proof is written.
    const std::uint64_t cost = std::exchange(context_.meter().work, before) - before;
    next_shortcut_work_ = before + cost * context_.parameters().shortcut_spacing;
}

void Explorer::defer() {
    std::optional<Multipliers> duals;
    if (relaxation_.uses_floats()) {
        if (state_.refute_by_propagation()) return;
        const Step step = solve_relaxation();
        if (step == Step::closed) return;
        if (step == Step::changed) duals = relaxation_.short_duals();
    }
    if (!duals) {
        ExactSolution solution = relaxation_.solve_exactly();
        if (relaxation_.refute_by(solution)) return;
        if (solution.outcome == ExactSimplex::Outcome::optimal)
            duals = std::move(solution.multipliers);
    }
    postpone_by(std::move(duals));
}

void Explorer::postpone_by(std::optional<Multipliers> duals, std::optional<Optimum> guess) {
    Task task;
    task.optimum = std::move(guess);
    if (duals) task.bound = ledger_.bound_from(*duals);
    if (std::optional<Value> older = top_duals_ ? ledger_.bound_from(*top_duals_) : std::nullopt;
        older > task.bound) {
        task.bound = std::move(older);
        duals = top_duals_;
    }
    if (task.bound) {
        if (ledger_.cutoff() != nullptr && task.bound >= node_.ceiling &&
            ledger_.refute(ledger_.combine(*duals)))
            return;
        task.closing_steps = ledger_.closing_steps(*duals, *task.bound);
        task.duals = std::move(duals);
    }
    postpone(std::move(task));
}

void Explorer::postpone(Task task) {
    publish_root();
    ledger_.leave_gap(count(rest_));
    task.describe(ledger_.knowledge(), root_->knowledge);
    task.lineage = node_.lineage;
    task.basis = relaxation_.basis();
    rest_.push_back(std::move(task));
}

}  // namespace bicert
