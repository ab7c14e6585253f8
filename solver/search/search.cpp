#include "search/search.hpp"

#include <exception>
#include <thread>

#include "search/explorer.hpp"

namespace bicert {

Search::Search(Goal goal, Context& context, unsigned threads)
    : goal_(std::move(goal)),
      context_(context),
      tree_(goal_, context.run()),
      threads_(threads),
      trial_work_left_(context.parameters().trial_work * work_unit *
                       (goal_.is_main ? 1 : context.parameters().nested_trial_share)) {
    explorers_.push_back(std::make_unique<Explorer>(goal_, tree_, context));
}

Search::~Search() = default;

void Search::run(const std::optional<Value>& target, std::optional<std::uint64_t> nodes) {
    tree_.resume(target, nodes);
    if (tree_.is_trial()) {
        {
            const std::uint64_t before = context_.work();
            const Budget budget(context_, trial_work_left_);
            explorers_.front()->work();
            trial_work_left_ -= static_cast<double>(context_.work() - before);
        }
        if (trial_work_left_ > 0 || tree_.is_complete() || context_.is_over() ||
            (goal_.is_main && context_.run().limits.is_reached()))
            return;
        tree_.end_trial();
        tree_.resume(target, nodes);
    }
    run_threads();
}

void Search::run_threads() {
    while (explorers_.size() < threads_) {
        Context& own = context_.run().context(explorers_.size());
        explorers_.push_back(std::make_unique<Explorer>(goal_, tree_, own));
    }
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

}  // namespace bicert
