// The threads of a worker, with the subtrees that wait for them and the dives that they have ended.
#pragma once

#include <condition_variable>
#include <deque>
#include <thread>

#include "cluster/protocol.hpp"
#include "methods/bilevel_search.hpp"

namespace bicert {

class Divers {
public:
    struct Job {
        Order order;
        Task task;
        Dive dive = {true};
        std::chrono::duration<double> time = {};
    };

    Divers(BilevelSearch& search, unsigned threads, Limits& limits);
    Divers(const Divers&) = delete;
    Divers& operator=(const Divers&) = delete;
    /// Stops the run.
    ~Divers();

    void add(Job job);
    /// Drops the jobs for which no thread is free.
    void drop_waiting();
    /// The jobs that have ended since the last call. Throws what a thread threw.
    std::vector<Job> collect();

private:
    void work(const std::vector<Explorer*>& explorers);

    Limits& limits_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Job> waiting_;
    std::vector<Job> ended_;
    std::size_t free_threads_;
    bool is_over_ = false;
    std::exception_ptr failure_;
    std::vector<std::jthread> threads_;
};

}  // namespace bicert
