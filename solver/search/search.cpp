#include "search/search.hpp"

#include <exception>
#include <thread>

#include "search/explorer.hpp"

namespace bicert {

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

Finding minimize(Goal goal, Limits& limits) {
    Search search(std::move(goal), limits);
    search.run();
    Tree& tree = search.tree();
    return {tree.is_complete(), tree.incumbent(), tree.seal()};
}

}  // namespace bicert
