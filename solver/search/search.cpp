#include "search/search.hpp"

#include <exception>
#include <thread>

#include "search/explorer.hpp"

namespace bicert {

Search::Search(Goal goal, Context& context, unsigned threads)
    : goal_(std::move(goal)), context_(context), tree_(goal_, context.run()), threads_(threads) {
    explorers_.push_back(std::make_unique<Explorer>(goal_, tree_, context));
}

Search::~Search() = default;

Explorer& Search::explorer(unsigned thread) {
    while (explorers_.size() <= thread) {
        Context& own = context_.run().context(explorers_.size());
        explorers_.push_back(std::make_unique<Explorer>(goal_, tree_, own));
    }
    return *explorers_[thread];
}

double Search::trial_work_left() const {
    const Parameters& parameters = context_.parameters();
    const double share = goal_.is_main ? 1 : parameters.nested_trial_share;
    return std::floor(parameters.trial_work * work_unit * share) -
           static_cast<double>(tree_.outline().work);
}

void Search::run(const std::optional<Value>& target, std::optional<std::uint64_t> nodes) {
    tree_.resume(target, nodes);
    if (tree_.is_trial()) {
        {
            const Budget budget(context_, trial_work_left());
            explorers_.front()->work();
        }
        if (trial_work_left() > 0 || tree_.is_complete() || context_.is_over() ||
            (goal_.is_main && context_.run().limits.is_reached()))
            return;
        tree_.end_trial();
        tree_.resume(target, nodes);
    }
    run_threads();
}

void Search::run_threads() {
    explorer(threads_ - 1);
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
