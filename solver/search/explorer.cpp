#include "search/explorer.hpp"

#include <algorithm>
#include <stdexcept>

#include "lp/watch.hpp"
#include "search/lattice_split.hpp"

namespace bicert {
namespace {

constexpr int reliable_samples = 4;
/// Deeper nodes wait as subtrees of their own, which bounds the recursion.
constexpr int deepest_dive = 300;
/// The same bounds the memory of the saved inverses, one for each level.
constexpr std::size_t most_saved_entries = 20'000'000;

/// An exact solve is interrupted only between steps of the proof, so the node is simply as it was.
template <class Action>
Step unless_interrupted(const Action& action) {
    try {
        return action();
    } catch (const Interrupted&) {
        return Step::changed;
    }
}

}  // namespace

Explorer::Explorer(const Goal& goal, Tree& tree, Limits& limits)
    : goal_(goal),
      tree_(tree),
      limits_(limits),
      technique_(goal.make_technique ? goal.make_technique() : nullptr),
      ledger_(goal.objective, goal.with_proof),
      relaxation_(ledger_, goal.objective.form),
      pseudocosts_(reliable_samples) {}

void Explorer::work() {
    const Watch watch([this] { return limits_.is_reached(); });
    while (const std::optional<Task> task = tree_.take()) {
        nodes_before_dive_ = nodes_;
        run(*task);
        tree_.finish(task->bound, nodes_ - nodes_before_dive_);
    }
}

void Explorer::run(const Task& task) {
    const bool is_root = task.section == 0;
    section_ = task.section;
    memo_ = task.memo;
    inherited_ = task.duals;
    nodes_left_ = tree_.dive_length();
    round_ = 0;
    last_branch_.reset();
    ledger_.start(task.context);
    if (is_root) {
        // Bounds come first: they show which rows are implied.
        for (const bool bounds : {true, false}) {
            for (const Known& known : goal_.facts) {
                if ((known.fact->terms.size() == 1) == bounds) ledger_.learn(known);
            }
        }
    }
    relaxation_.load(task.basis, goal_.branching == Branching::variables);
    if (goal_.stated_ceiling) ledger_.aim_below(*goal_.ceiling, *goal_.stated_ceiling);
    if (!is_root || unless_interrupted([this] { return prepare_root(); }) != Step::closed)
        explore();
    flush();
}

Step Explorer::prepare_root() {
    if (technique_ && technique_->at_root(*this) == Step::closed) return Step::closed;
    if (!relaxation_.uses_floats()) return Step::none;
    return relaxation_.propagate() ? Step::closed : bound_free_variables();
}

/// Rounded multipliers prove nothing while a basic variable lacks a bound to absorb their error,
/// so find the bounds that the rows imply together.
Step Explorer::bound_free_variables() {
    constexpr int most_solves = 200;
    constexpr std::size_t largest_matrix = 100000;
    if (ledger_.rows().size() * ledger_.box().size() > largest_matrix) return Step::none;
    std::optional<ExactSimplex> exact;
    int solves = 0;
    for (int j = 0; j < ledger_.box().size(); ++j) {
        for (const End end : {End::lower, End::upper}) {
            if (ledger_.box().has(j, end)) continue;
            if (++solves > most_solves || limits_.is_reached()) return Step::none;
            if (!exact) exact = relaxation_.exact_simplex();
            const auto outcome = exact->minimize({{j, end == End::lower ? 1 : -1}});
            if (outcome == ExactSimplex::Outcome::unbounded) continue;
            if (ledger_.infer(relaxation_.dual_proof(*exact).combination) ==
                Ledger::Inference::refuted)
                return Step::closed;
        }
    }
    return Step::none;
}

void Explorer::flush() {
    std::string& text = ledger_.writer().text();
    if (!text.empty()) tree_.store()->append(section_, text);
    text.clear();
}

void Explorer::follow_ceiling() {
    if (const int version = tree_.version(); version != ceiling_version_) {
        ceiling_version_ = version;
        ceiling_ = tree_.ceiling();
        if (goal_.stated_ceiling && ceiling_ != goal_.ceiling) ledger_.writer().switch_off();
    }
    if (ceiling_) ledger_.aim_below(*ceiling_);
}

bool Explorer::must_stop() {
    if (limits_.is_reached() || (tree_.wants_work_back() && nodes_ > nodes_before_dive_))
        end_dive();
    const std::size_t saved = relaxation_.uses_floats()
                                  ? ledger_.depth() * relaxation_.simplex().state().inverse.size()
                                  : 0;
    if (nodes_left_ == 0 || ledger_.depth() > deepest_dive || saved > most_saved_entries)
        return true;
    --nodes_left_;
    ++nodes_;
    if (technique_) limits_.count_nodes(1);
    return false;
}

void Explorer::explore() {
    constexpr std::size_t flush_size = 1U << 16U;
    for (round_ = 0;; ++round_) {
        if (ledger_.writer().text().size() > flush_size) flush();
        follow_ceiling();
        if (must_stop()) return defer();
        if (unless_interrupted([this] { return visit(); }) == Step::closed) return;
    }
}

Step Explorer::visit() {
    Step step = technique_ ? technique_->at_node(*this) : Step::none;
    if (step == Step::none && relaxation_.uses_floats()) step = visit_estimate();
    return step == Step::none ? visit_exactly() : step;
}

Step Explorer::visit_estimate() {
    const auto branch_taken = std::exchange(last_branch_, std::nullopt);
    if (round_ == 0 && relaxation_.propagate()) return Step::closed;
    const Relaxation::Estimate estimate = relaxation_.estimate();
    DualSimplex& simplex = relaxation_.simplex();
    if (branch_taken) {
        const bool refuted = estimate == Relaxation::Estimate::refuted;
        pseudocosts_.record(branch_taken->first, branch_taken->second,
                            refuted ? relaxation_.scaled_cutoff() : simplex.objective());
    }
    if (estimate != Relaxation::Estimate::solved)
        return estimate == Relaxation::Estimate::refuted ? Step::closed : Step::none;
    if (relaxation_.fix_by_reduced_costs() == Ledger::Inference::refuted) return Step::closed;

    const Box& box = ledger_.box();
    candidates_.clear();
    for (const int j : simplex.state().columns) {
        const double value = simplex.values()[j];
        const bool inside = box.lower()[j] < value && value < box.upper()[j];
        if (ledger_.context().integer[j] != 0 && inside && is_fractional(value))
            candidates_.push_back(j);
    }
    if (technique_) {
        if (const Step step = technique_->at_estimate(*this, candidates_); step != Step::none)
            return step;
    }
    if (candidates_.empty()) return Step::none;
    branch(pseudocosts_.choose(candidates_, simplex, box.lower(), box.upper(),
                               relaxation_.scaled_cutoff()));
    return Step::changed;
}

void Explorer::branch(const Split& split) {
    const Int floor = Int::nearest(std::floor(split.value));
    ledger_.suppose(
        NewBound{split.variable, split.first, split.first == End::upper ? floor : floor + 1});
    last_branch_ = {split, split.first};
    descend();
    last_branch_ = {split, opposite(split.first)};
}

void Explorer::add_lemma(const Inequality& cut, const Disjunction& disjunction) {
    const int round = round_;
    ledger_.suppose(negation(cut));
    descend(&disjunction);
    round_ = round;
}

void Explorer::descend(const Disjunction* first) {
    const auto refute = [&] {
        if (first == nullptr || branch(*first) != Step::closed) explore();
    };
    if (relaxation_.uses_floats()) {
        const std::size_t depth = ledger_.depth();
        if (saved_states_.size() <= depth) saved_states_.resize(depth + 1);
        saved_states_[depth] = relaxation_.simplex().state();
        refute();
        relaxation_.simplex().restore(saved_states_[depth]);
    } else {
        Basis basis = relaxation_.basis();
        Directions directions = directions_;
        refute();
        relaxation_.keep_exact_basis(std::move(basis));
        if (!directions.rows.empty()) directions_ = std::move(directions);
    }
    ledger_.leave();
    last_branch_.reset();
    round_ = -1;
}

Step Explorer::branch(const Disjunction& disjunction) {
    ledger_.respond(disjunction.response);
    for (const Disjunction::Case& broken : disjunction.cases) {
        ledger_.open_case(broken);
        descend();
    }
    return ledger_.conclude(disjunction.conclusion) ? Step::closed : Step::changed;
}

bool Explorer::refutes(const ExactSimplex& exact, ExactSimplex::Outcome outcome) {
    if (outcome == ExactSimplex::Outcome::infeasible) {
        if (ledger_.refute(relaxation_.dual_proof(exact).combination)) return true;
        throw std::logic_error("the exact simplex gave multipliers that refute nothing");
    }
    return outcome == ExactSimplex::Outcome::optimal && ledger_.cutoff() != nullptr &&
           ledger_.refute(ledger_.with_cutoff(relaxation_.dual_proof(exact)));
}

Step Explorer::visit_exactly() {
    ExactSimplex exact = relaxation_.exact_simplex();
    const ExactSimplex::Outcome outcome = exact.minimize(goal_.objective.form);
    if (refutes(exact, outcome)) return Step::closed;
    relaxation_.keep_exact_basis(exact.basis());
    if (outcome == ExactSimplex::Outcome::unbounded) {
        if (!technique_) throw std::logic_error("an auxiliary problem is unbounded");
        return technique_->at_ray(*this, exact.ray());
    }
    const Vertex& vertex = exact.vertex();
    for (int j = 0; j < ledger_.box().size(); ++j) {
        if (ledger_.context().integer[j] == 0 || vertex.is_integer_at(j)) continue;
        branch_on_fraction(exact, j);
        return Step::changed;
    }
    if (!technique_) {
        tree_.offer({vertex.value_of(goal_.objective.form), {path_to(vertex), nullptr}});
    } else if (const Step step = technique_->at_vertex(*this, vertex); step != Step::none) {
        return step;
    }
    follow_ceiling();
    if (!refutes(exact, outcome)) throw std::logic_error("a solution did not close its own node");
    return Step::closed;
}

void Explorer::branch_on_fraction(const ExactSimplex& exact, int variable) {
    std::optional<LatticeSplit> split;
    if (goal_.branching == Branching::lattice) {
        if (directions_.variables != Directions(ledger_.context().integer).variables)
            directions_ = Directions(ledger_.context().integer);
        split = choose_lattice_split(exact, ledger_, goal_.objective.form, directions_);
    }
    if (!split) {
        ledger_.suppose(NewBound{variable, End::upper, exact.vertex().floor_at(variable)});
        return descend();
    }
    ledger_.suppose(at_most(split->direction, split->level));
    ledger_.suppose(at_least(split->direction, split->level));
    descend();
    descend();
}

Path Explorer::path_to(const Vertex& vertex) const {
    Point base = vertex.base;
    base.reduce();
    // Each slack is (an integer + ε * rate) / denominator. With ε * |rate| < 1 for all of them,
    // none changes sign or passes an integer.
    int rate_bits = coefficient_bits(to_form(vertex.drift));
    if (rate_bits == 0) return Path::at(base);
    for (const Known& row : ledger_.rows())
        rate_bits = std::max(rate_bits, dot(row.fact->terms, vertex.drift).bits());
    for (const Side& side : goal_.linked_sides)
        rate_bits = std::max(rate_bits, dot(side.fact->terms, vertex.drift).bits());
    Point step{vertex.drift, vertex.base.denominator * Int::power_of_two(rate_bits)};
    step.reduce();
    const Path approach{Path::Kind::approach, std::move(base), std::move(step)};
    return vertex.value_of(goal_.objective.form).open ? approach : Path::at(approach.point());
}

void Explorer::defer() {
    std::optional<DualProof> proof;
    if (relaxation_.uses_floats()) {
        const Relaxation::Estimate estimate = relaxation_.estimate();
        if (estimate == Relaxation::Estimate::refuted) return;
        proof = relaxation_.dual_proof();
        if (estimate == Relaxation::Estimate::solved && ledger_.bound_from(*proof))
            return postpone_by(std::move(proof));
    }
    // If the exact solve is cut short, whatever the floating-point duals prove must do.
    const Step step = unless_interrupted([&] {
        ExactSimplex exact = relaxation_.exact_simplex();
        const ExactSimplex::Outcome outcome = exact.minimize(goal_.objective.form);
        if (refutes(exact, outcome)) return Step::closed;
        relaxation_.keep_exact_basis(exact.basis());
        proof.reset();
        if (outcome == ExactSimplex::Outcome::optimal) proof = relaxation_.dual_proof(exact);
        return Step::none;
    });
    if (step != Step::closed) postpone_by(std::move(proof));
}

void Explorer::postpone_by(std::optional<DualProof> proof) {
    std::optional<Value> bound = proof ? ledger_.bound_from(*proof) : std::nullopt;
    // The top of the dive has a bound too, and a solve that was cut short may not reach it.
    DualProof older{{}, inherited_.weight};
    for (const auto& [row, value] : inherited_.multipliers)
        older.combination.push_back({&ledger_.rows()[row], value});
    if (std::optional<Value> older_bound = ledger_.bound_from(older); older_bound > bound) {
        bound = std::move(older_bound);
        proof = std::move(older);
    }
    if (!bound) return postpone(std::nullopt, {});
    if (ceiling_ && bound >= ceiling_ && ledger_.refute(ledger_.with_cutoff(*proof))) return;
    InheritedDuals duals{{}, proof->weight};
    for (const auto& [known, value] : proof->combination)
        duals.multipliers.push_back({static_cast<int>(known - ledger_.rows().data()), value});
    postpone(bound, ledger_.closing_steps(*proof, *bound), std::move(duals));
}

void Explorer::postpone(std::optional<Value> bound, std::string closing_steps,
                        InheritedDuals duals) {
    flush();
    const int gap = goal_.with_proof ? tree_.store()->append_gap(section_) : 1;
    tree_.put({std::move(bound), std::move(closing_steps), ledger_.context(), relaxation_.basis(),
               memo_, gap, std::move(duals)});
}

}  // namespace bicert
