#include "cluster/divers.hpp"

#include "search/explorer.hpp"

namespace bicert {

Divers::Divers(BilevelSearch& search, unsigned threads, Limits& limits)
    : limits_(limits), free_threads_(threads) {
    std::vector<std::vector<Explorer*>> by_thread(threads);
    for (unsigned thread = 0; thread < threads; ++thread) {
        for (int tree = 0; tree < count(search.routes()); ++tree)
            by_thread[thread].push_back(&search.contender(tree).explorer(thread));
    }
    for (auto& explorers : by_thread)
        threads_.emplace_back(&Divers::work, this, std::move(explorers));
}

Divers::~Divers() {
    limits_.stop();
    const std::lock_guard lock(mutex_);
    is_over_ = true;
    changed_.notify_all();
}

void Divers::add(Job job) {
    const std::lock_guard lock(mutex_);
    waiting_.push_back(std::move(job));
    changed_.notify_one();
}

void Divers::drop_waiting() {
    const std::lock_guard lock(mutex_);
    for (; waiting_.size() > free_threads_; waiting_.pop_back())
        ended_.push_back(std::move(waiting_.back()));
}

std::vector<Divers::Job> Divers::collect() {
    const std::lock_guard lock(mutex_);
    if (failure_) std::rethrow_exception(failure_);
    return std::exchange(ended_, {});
}

void Divers::work(const std::vector<Explorer*>& explorers) {
    std::unique_lock lock(mutex_);
    while (true) {
        changed_.wait(lock, [&] { return is_over_ || !waiting_.empty(); });
        if (is_over_) return;
        Job job = std::move(waiting_.front());
        waiting_.pop_front();
        --free_threads_;
        lock.unlock();
        const auto start = std::chrono::steady_clock::now();
        try {
            job.dive = explorers[job.order.tree]->dive(
                job.task, {job.order.nodes, static_cast<double>(job.order.work)});
        } catch (...) {
            lock.lock();
            failure_ = std::current_exception();
            return;
        }
        job.time = std::chrono::steady_clock::now() - start;
        lock.lock();
        ++free_threads_;
        ended_.push_back(std::move(job));
    }
}

}  // namespace bicert
