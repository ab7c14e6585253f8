#include "methods/bilevel_search.hpp"

#include <algorithm>

#include "bilevel/branch_and_cut.hpp"
#include "bilevel/fixed_dimension.hpp"

namespace bicert {
namespace {

/// A node of branch and cut, in the units of ExactSimplex::effort.
constexpr std::uint64_t effort_per_node = 1000;
constexpr std::uint64_t nodes_per_turn = 300;

}  // namespace

BilevelSearch::BilevelSearch(const Problem& problem, const Question& question, Limits& limits)
    : limits_(limits), observations_(problem.size()) {
    const int labels =
        problem.side_numbers + (question.restrictions.empty() ? 0 : 2 * problem.size() + 2);
    Goal goal(problem.integer, labels);
    for (const Side& side : problem.sides) goal.facts.push_back({side.fact, side.number});
    goal.facts.insert(goal.facts.end(), question.restrictions.begin(), question.restrictions.end());
    goal.objective = question.objective;
    goal.linked_sides = problem.follower_sides;
    goal.with_proof = question.with_proof;

    const bool is_small = suits_lattice(goal);
    if (is_small) {
        goal.branching = Branching::lattice;
        goal.make_technique = [&] {
            return std::make_unique<FixedDimension>(problem, observations_);
        };
        by_lattice_ = std::make_unique<Search>(goal, limits);
    }
    if (!is_small || !has_large_numbers(goal)) {
        goal.branching = Branching::variables;
        goal.make_technique = [&] {
            return std::make_unique<BranchAndCut>(problem, observations_);
        };
        by_cuts_ = std::make_unique<Search>(std::move(goal), limits, question.threads);
    }
}

Tree& BilevelSearch::tree() {
    if (!by_cuts_ || !by_lattice_) return (by_cuts_ ? by_cuts_ : by_lattice_)->tree();
    Tree& cuts = by_cuts_->tree();
    Tree& lattice = by_lattice_->tree();
    const bool lattice_leads = !cuts.is_complete() && (lattice.is_complete() ||
                                                       lattice.lower_bound() > cuts.lower_bound());
    return lattice_leads ? lattice : cuts;
}

void BilevelSearch::take_turn(const std::optional<Value>& target) {
    const std::uint64_t effort_before = ExactSimplex::effort();
    const std::uint64_t nodes_before = limits_.nodes_so_far();
    const bool cuts_turn = cuts_effort_ <= lattice_effort_;
    Search& search = cuts_turn ? *by_cuts_ : *by_lattice_;
    search.run(target, cuts_turn ? std::max(nodes_per_turn, nodes_before / 8) : 1);
    (cuts_turn ? cuts_effort_ : lattice_effort_) +=
        ExactSimplex::effort() - effort_before +
        effort_per_node * (limits_.nodes_so_far() - nodes_before);
    if (const std::optional<Incumbent> incumbent = search.tree().incumbent()) offer(*incumbent);
}

void BilevelSearch::offer(const Incumbent& solution) {
    if (by_cuts_) by_cuts_->tree().offer(solution);
    if (by_lattice_) by_lattice_->tree().offer(solution);
}

void BilevelSearch::run(const std::optional<Value>& target) {
    if (!by_cuts_ || !by_lattice_) return (by_cuts_ ? by_cuts_ : by_lattice_)->run(target);
    do {
        take_turn(target);
    } while (!tree().is_complete() && !(target && known_answer(*target).has_value()) &&
             !limits_.is_reached());
}

std::optional<bool> BilevelSearch::known_answer(const Value& target) {
    const std::optional<Value> best = tree().ceiling();
    if (tree().ray() || (best && *best < target)) return true;
    if (tree().excludes(target)) return false;
    return std::nullopt;
}

std::optional<bool> BilevelSearch::ask(const Value& target) {
    if (!known_answer(target)) run(target);
    return known_answer(target);
}

}  // namespace bicert
