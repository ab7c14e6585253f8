#include "search/search.hpp"

#include <algorithm>
#include <exception>
#include <thread>

#include "search/explorer.hpp"

namespace bicert {
namespace {

Finding finding_of(Tree& tree) {
    return {tree.is_complete(), tree.incumbent(), tree.seal()};
}

}  // namespace

Search::Search(Goal goal, Limits& limits, unsigned threads)
    : goal_(std::move(goal)), limits_(limits), tree_(goal_, limits), threads_(threads) {}

Search::~Search() = default;

void Search::run(std::optional<Value> target, std::optional<std::uint64_t> nodes) {
    tree_.resume(std::move(target), nodes);
    while (explorers_.size() < threads_)
        explorers_.push_back(std::make_unique<Explorer>(goal_, tree_, limits_));
    std::vector<std::exception_ptr> failures(threads_);
    const auto work = [&](unsigned thread) {
        try {
            explorers_[thread]->work();
        } catch (...) {
            failures[thread] = std::current_exception();
            tree_.interrupt();
        }
    };
    {
        std::vector<std::jthread> others;
        for (unsigned thread = 1; thread < threads_; ++thread) others.emplace_back(work, thread);
        work(0);
    }
    for (const std::exception_ptr& failure : failures) {
        if (failure) std::rethrow_exception(failure);
    }
}

bool suits_lattice(const Goal& goal) {
    constexpr int most_dimensions = 10;
    const auto dimensions = std::ranges::count(goal.context.integer, 1);
    return dimensions > 0 && dimensions <= most_dimensions;
}

bool has_large_numbers(const Goal& goal) {
    constexpr int most_bits = 26;
    return std::ranges::any_of(goal.facts, [&](const Known& known) {
        const Inequality& fact = *known.fact;
        if (std::max(coefficient_bits(fact.terms), fact.rhs.bits()) <= most_bits) return false;
        // A row's scale is free, so measure in units of its gcd on the integer variables.
        Form terms = fact.terms;
        std::erase_if(terms,
                      [&](const Entry& entry) { return goal.context.integer[entry.index] == 0; });
        return !terms.empty() &&
               std::max(coefficient_bits(terms), fact.rhs.bits()) - content(terms).bits() >
                   most_bits;
    });
}

Finding minimize(Goal goal, Limits& limits) {
    constexpr std::uint64_t trial_nodes = 300;
    std::optional<Incumbent> start;
    if (goal.branching == Branching::variables && suits_lattice(goal)) {
        if (!has_large_numbers(goal)) {
            Search trial(goal, limits);
            trial.run({}, trial_nodes);
            if (trial.tree().is_complete()) return finding_of(trial.tree());
            start = trial.tree().incumbent();
        }
        goal.branching = Branching::lattice;
    }
    Search search(std::move(goal), limits);
    // A solution from elsewhere is as good as one's own, since the proof only aims below it.
    if (start) search.tree().offer(std::move(*start));
    search.run();
    return finding_of(search.tree());
}

}  // namespace bicert
