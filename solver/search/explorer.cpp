#include "search/explorer.hpp"

#include <algorithm>
#include <stdexcept>

#include "search/lemma.hpp"
#include "search/vertex_path.hpp"

namespace bicert {
namespace {

/// Presolve sets rows aside on a technique's word, which must not be able to change an answer.
void require_within_goal(const Point& point, const Goal& goal) {
    const auto holds = [&](const Known& known) { return satisfies(point, *known.fact); };
    if (!std::ranges::all_of(goal.facts, holds) || !std::ranges::all_of(goal.start.rows, holds))
        throw std::logic_error("a row that was set aside is not implied");
}

/// Flags the loose rows from `first` on that a later one with the same terms implies. The cases of
/// responses bound the same few slacks again and again.
Flags outdone_rows(const std::vector<Known>& rows, int first, const Basis& basis) {
    Flags outdone(rows.size());
    for (int i = first; i < count(rows); ++i) {
        const Inequality& row = *rows[i].fact;
        outdone[i] = static_cast<char>(
            std::any_of(rows.begin() + i + 1, rows.end(), [&](const Known& later) {
                return later.fact->terms == row.terms && later.fact->rhs < row.rhs;
            }));
    }
    for (const int i : basis.rows) outdone[i] = 0;
    return outdone;
}

}  // namespace

Explorer::Explorer(const Goal& goal, Tree& tree, Context& context)
    : goal_(goal),
      tree_(tree),
      context_(context),
      state_(goal, context),
      node_(goal, state_),
      crew_(goal.make_team(context), node_, state_, tree),
      pseudocosts_(context.parameters(), context.parameters().reliability) {}

void Explorer::work() {
    while (const Task* task = tree_.take(context_))
        tree_.finish(*task, dive(*task, tree_.dive_length()));
}

/// An interrupted dive is not unwound node by node: its subtree goes back as it was taken.
Dive Explorer::dive(const Task& task, const DiveLength& length) {
    const Run& run = context_.run();
    const std::uint64_t first_work = context_.work();
    const bool is_root = task.section == 0;
    node_.is_root = is_root;
    node_.is_trial = tree_.is_trial();
    node_.lineage = task.lineage;
    top_duals_ = task.duals;
    optimum_ = task.optimum;
    nodes_ = 0;
    rest_.clear();
    rest_in_closed_scopes_ = 0;
    if (goal_.is_main && run.longest_dive_seconds)
        last_second_ = run.limits.elapsed() + static_cast<double>(*run.longest_dive_seconds);
    nodes_left_ = length.nodes;
    last_work_ = static_cast<double>(context_.work()) + length.work;
    has_backtracked_ = false;
    last_branch_.reset();
    try {
        if ((is_root ? start_root() : start_subtree(task)) != Step::closed) explore();
    } catch (const Interrupted&) {
        if (!is_root) return {true, nullptr, {}, nodes_, context_.work() - first_work};
        give_up_root();
    }
    return {false, ledger_.finish(), std::move(rest_), nodes_, context_.work() - first_work};
}

Step Explorer::start_subtree(const Task& task) {
    root_ = tree_.outline().root;
    node_.pool = &root_->pool;
    ledger_.start(task.knowledge(root_->knowledge), tree_.new_spool());
    if (task.bound) ledger_.offer_shortcut(*task.bound, task.closing_steps);
    if (goal_.stated_ceiling) ledger_.aim_below(*goal_.ceiling, *goal_.stated_ceiling);
    crew_.follow_ceiling();
    if (!node_.is_trial && root_->duals && ledger_.cutoff() != nullptr &&
        ledger_.infer(ledger_.combine(*root_->duals)) == Ledger::Inference::refuted)
        return Step::closed;
    state_.start();
    if (relaxation_.uses_floats() && state_.propagate()) return Step::closed;
    relaxation_.load(task.basis);
    if (goal_.branching == Branching::responses) {
        top_duals_.reset();
        state_.set_aside(outdone_rows(ledger_.rows(), count(root_->knowledge.rows), task.basis));
    }
    return Step::none;
}

/// A dive that has cost more than its start goes on only straight down, and only through nodes that
/// are not much worse than its top.
bool Explorer::has_dived_enough() const {
    if (node_.is_trial || !relaxation_.uses_floats() || node_.round > 0 || node_.is_root ||
        nodes_ == 0 || static_cast<double>(context_.work()) < last_work_)
        return false;
    const double gap = relaxation_.scaled_cutoff() - top_objective_;
    return has_backtracked_ ||
           node_.objective - top_objective_ > context_.parameters().plunge_share * gap;
}

bool Explorer::must_stop() {
    if (context_.is_over()) throw Interrupted();
    Limits& limits = context_.run().limits;
    const bool is_due =
        tree_.wants_work_back() || (last_second_ && limits.elapsed() > last_second_);
    if ((goal_.is_main && limits.is_reached()) ||
        (is_due && nodes_ > 0 && (!node_.is_root || tree_.is_halted())))
        nodes_left_ = 0;
    if (has_dived_enough()) nodes_left_ = 0;
    if (nodes_left_ == 0 || ledger_.depth() > context_.parameters().dive_depth) return true;
    // The rounds of cuts at the top are few, and a dive that ended in them would get nowhere.
    const Parameters& parameters = context_.parameters();
    const bool is_cutting =
        !node_.is_trial && relaxation_.uses_floats() && node_.is_top() && !has_backtracked_ &&
        node_.round <= (node_.is_root ? parameters.root_cut_rounds : parameters.top_cut_rounds);
    if (!is_cutting) --nodes_left_;
    ++nodes_;
    if (goal_.is_main) limits.count_nodes(1);
    context_.meter().work += 2000;
    return false;
}

void Explorer::explore() {
    for (node_.round = 0;; ++node_.round) {
        crew_.follow_ceiling();
        if (must_stop()) return defer();
        if (visit() == Step::closed) return;
    }
}

Step Explorer::visit() {
    Step step = Step::none;
    if (goal_.branching == Branching::responses) step = visit_settled();
    if (relaxation_.uses_floats()) step = visit_estimate();
    if (step != Step::none) return step;
    root_is_closed_ = true;
    return visit_exactly();
}

/// A node is looked at first to guess the optimum of its integer program, which is then its rank,
/// and again when its turn has come. Most often the judge then objects, or a solution is known that
/// makes the proof far shorter than one of the node's own optimum.
Step Explorer::visit_settled() {
    nodes_left_ = 0;
    const std::optional<Optimum> optimum = std::exchange(optimum_, std::nullopt);
    if (optimum && !tree_.is_beyond_interest(optimum->value)) {
        if (const Step step = follow(crew_.judge().at_optimum(node_, *optimum)); step != Step::none)
            return step;
        crew_.follow_ceiling();
    }
    return follow(crew_.judge().at_node(node_, optimum.has_value()));
}

/// Returns `changed` once the node holds a solution of the relaxation, and `none` if it is unclear.
Step Explorer::solve_relaxation() {
    const auto branch_taken = std::exchange(last_branch_, std::nullopt);
    const DualSimplex& simplex = relaxation_.simplex();
    const std::uint64_t pivots = simplex.pivots();
    const Relaxation::Estimate estimate = relaxation_.estimate();
    // The root's solves say little about those of the nodes.
    constexpr std::uint64_t most_at_root = 50;
    const std::uint64_t made = simplex.pivots() - pivots;
    if (!node_.is_trial)
        pseudocosts_.count_node(node_.is_root ? std::min(made, most_at_root) : made);
    const bool is_refuted = estimate == Relaxation::Estimate::refuted;
    if (branch_taken) {
        pseudocosts_.record(branch_taken->first, branch_taken->second,
                            is_refuted ? relaxation_.scaled_cutoff() : simplex.objective());
    }
    if (is_refuted) {
        crew_.assess_cuts(true);
        crew_.observe(relaxation_.refutation());
        return Step::closed;
    }
    if (estimate == Relaxation::Estimate::unclear) return Step::none;
    if (node_.is_root && (goal_.is_main || !node_.is_trial)) {
        if (std::optional<Multipliers> duals = relaxation_.duals()) top_duals_ = std::move(duals);
    }
    node_.point = simplex.values();
    node_.objective = simplex.objective();
    crew_.assess_cuts(false);
    if (node_.is_top()) top_objective_ = node_.objective;
    return Step::changed;
}

Step Explorer::visit_estimate() {
    if (crew_.propagate() == Step::closed) {
        last_branch_.reset();
        crew_.assess_cuts(true);
        return Step::closed;
    }
    Step step = solve_relaxation();
    if (step == Step::changed && node_.is_root && !root_is_closed_ && top_duals_ &&
        pool_.age(state_, *top_duals_, false))
        step = solve_relaxation();
    if (step != Step::changed) return step;
    if (relaxation_.fix_by_reduced_costs() == Ledger::Inference::refuted) return Step::closed;
    state_.synchronise();
    if (!node_.is_root || root_is_closed_) offer_shortcut();
    node_.fractional.clear();
    for (const int j : relaxation_.simplex().basic_columns()) {
        const double value = node_.point[j];
        const bool inside = node_.box().lower()[j] < value && value < node_.box().upper()[j];
        if (node_.domain.is_integer(j) && inside && is_fractional(value))
            node_.fractional.push_back(j);
    }

    if (node_.is_root && !root_has_points_) {
        root_has_points_ = crew_.find_points(Role::heuristic) == Step::none;
        node_.round = -1;
        return Step::changed;
    }
    if (!node_.is_root || node_.is_trial || !(root_is_closed_ || pool_.is_full(ledger_))) {
        if (step = crew_.separate(); step == Step::closed) return step;
        if (step == Step::changed) {
            // A long round of cuts must not keep the first solution waiting.
            if (node_.is_root && !node_.ceiling) find_points();
            return step;
        }
    }
    Proposal response;
    if (step = crew_.respond(response); step != Step::none) {
        if (step == Step::changed && node_.is_root && goal_.stand_in) find_points();
        return step;
    }
    const std::optional<Disjunction>& disjunction = response.branching;
    if (disjunction && !response.fork && disjunction->cases.empty()) return branch(*disjunction);
    if (!disjunction && !response.fork && node_.fractional.empty()) return Step::none;
    if (step = close_root(); step != Step::none) return step;
    if (find_points()) return Step::changed;
    if (disjunction && !response.fork) return branch(*disjunction);
    if (response.fork) {
        ++responses_;
        descend([&] { ledger_.suppose(*response.fork); }, disjunction ? &*disjunction : nullptr);
    } else {
        branch_on_variable();
    }
    return Step::changed;
}

bool Explorer::find_points() {
    return (!node_.ceiling && crew_.find_points(Role::starter) != Step::none) ||
           crew_.find_points(Role::heuristic) != Step::none;
}

Step Explorer::visit_exactly() {
    const ExactSolution solution = relaxation_.solve_exactly();
    if (relaxation_.refute_by(solution)) return Step::closed;
    if (solution.outcome == ExactSimplex::Outcome::unbounded)
        return std::max(follow(crew_.judge().at_ray(node_, solution.ray)), Step::changed);
    if (node_.is_root) top_duals_ = solution.multipliers;
    const Vertex& vertex = solution.vertex;
    for (int j = 0; j < ledger_.box().size(); ++j) {
        if (ledger_.knowledge().integer[j] == 0 || vertex.is_integer_at(j)) continue;
        descend([&] { ledger_.suppose(NewBound{j, End::upper, vertex.floor_at(j)}); });
        return Step::changed;
    }
    const Optimum optimum{vertex.value_of(goal_.objective.form),
                          path_to(vertex, ledger_.rows(), goal_)};
    if (!node_.is_trial && relaxation_.uses_floats())
        require_within_goal(optimum.path.point(), goal_);
    if (const Step step = follow(crew_.judge().at_optimum(node_, optimum)); step != Step::none)
        return step;
    crew_.follow_ceiling();
    if (!relaxation_.refute_by(solution))
        throw std::logic_error("a solution did not close its own node");
    return Step::closed;
}

Step Explorer::follow(Ruling ruling) {
    if (ruling.solution) tree_.offer(std::move(*ruling.solution));
    if (ruling.ray) tree_.offer_ray(std::move(*ruling.ray));
    if (ruling.objection) {
        auto& [region, floors, built, disjunction] = *ruling.objection;
        for (const Inequality& inside : region) descend([&] { ledger_.suppose(negation(inside)); });
        for (const Floor& floor : floors) ledger_.define(floor);
        std::ranges::move(built.anchors, std::back_inserter(node_.lineage.anchors));
        std::ranges::move(built.pieces, std::back_inserter(node_.lineage.pieces));
        return disjunction ? branch(*disjunction) : Step::changed;
    }
    if (ruling.cut) {
        const Proved proved = prove(*ruling.cut, state_);
        if (proved == Proved::nothing) throw std::logic_error("the judge's cut has no proof");
        return proved == Proved::cut ? Step::changed : Step::closed;
    }
    if (ruling.guess) {
        postpone_by(relaxation_.solve_exactly().multipliers, std::move(ruling.guess));
        return Step::closed;
    }
    if (!ruling.settlement) return ruling.is_provisional ? Step::changed : Step::none;
    auto& [optimum, steps] = *ruling.settlement;
    if (optimum) {
        Task task;
        task.bound = optimum->value;
        task.closing_steps = std::move(steps);
        task.optimum = std::move(optimum);
        postpone(std::move(task));
    } else {
        ledger_.close_by(steps);
    }
    return Step::closed;
}

/// Opens a scope by `open`, refutes it and leaves it. Inside, `first` is branched on at once.
template <class Open>
void Explorer::descend(const Open& open, const Disjunction* first) {
    publish_root();
    state_.prepare_scope(true);
    open();
    if (first == nullptr || branch(*first) != Step::closed) explore();
    state_.leave();
    if (ledger_.depth() == 0) rest_in_closed_scopes_ = rest_.size();
    has_backtracked_ = true;
    last_branch_.reset();
    node_.round = -1;
}

Step Explorer::branch(const Disjunction& disjunction) {
    ++responses_;
    ledger_.respond(disjunction.response);
    for (const Disjunction::Case& broken : disjunction.cases)
        descend([&] { ledger_.open_case(broken); });
    return ledger_.conclude(disjunction) ? Step::closed : Step::changed;
}

void Explorer::branch_on_variable() {
    std::vector<int>& candidates = node_.fractional;
    const auto is_first = [&](int j) { return goal_.branch_first[j] != 0; };
    // Only the leader's choice decides the follower's, but that matters only if the follower
    // objects.
    const bool has_priority = !goal_.branch_first.empty() &&
                              (node_.is_trial || goal_.stand_in ||
                               responses_ > context_.parameters().response_rate * ++branchings_);
    if (has_priority && std::ranges::any_of(candidates, is_first))
        std::erase_if(candidates, std::not_fn(is_first));
    Split split =
        pseudocosts_.choose(candidates, node_.point, node_.objective, relaxation_.simplex(),
                            node_.box().lower(), node_.box().upper(), relaxation_.scaled_cutoff());
    // In a long search for integrality, the harder child is sooner done and sooner at a leaf.
    if (!node_.is_trial && !has_priority) split.first = opposite(split.first);
    const Int floor = Int::nearest(std::floor(split.value));
    descend([&] {
        ledger_.suppose(
            NewBound{split.variable, split.first, split.first == End::upper ? floor : floor + 1});
        last_branch_ = {split, split.first};
    });
    last_branch_ = {split, opposite(split.first)};
}

}  // namespace bicert
