// Rank 0's side of a search: it lends subtrees to the workers, and takes in what they make of them.
#pragma once

#include <iosfwd>
#include <map>

#include "cluster/protocol.hpp"
#include "methods/bilevel_search.hpp"

namespace bicert {

class Dispatcher {
public:
    /// Each worker has that many threads. With `record`, a line of CSV for each subtree goes there.
    Dispatcher(Link& link, BilevelSearch& search, unsigned threads, Run& run, std::ostream* record);

    /// Answers the messages that have come, and hands out work.
    void serve();
    /// Returns to the trees all subtrees that are out, without waiting for any rank.
    void take_back();

private:
    struct Lease {
        const Task* task = nullptr;
        double start = 0;
        double serving_seconds = 0;  ///< What it has cost rank 0 so far.
        std::size_t bytes = 0;
    };
    /// The index of a tree, and a section.
    using Key = std::pair<int, Section>;
    struct Rank {
        std::map<Key, Lease> leases;
        Flags has_root;
        bool is_recalled = false;
        double dive_seconds = 1;  ///< A moving average.
    };

    void take_in(const Message& message, double start);
    void take_report(Decoder& report, int from, double start);
    void share_best();
    void hand_out();
    /// Lends subtrees until the rank has so many, as long as a tree keeps `reserve` of them.
    void fill(int rank, std::size_t leases, std::size_t reserve);
    void send_root(int rank, int tree);
    void recall();

    Link& link_;
    Run& run_;
    std::vector<Tree*> trees_;
    std::size_t threads_;
    std::uint64_t stretch_;  ///< A worker's dives are that many times as long as usual.
    std::ostream* record_;
    std::vector<Rank> ranks_;  ///< The first is unused.
    std::vector<std::shared_ptr<const std::string>> roots_;
    std::optional<Value> best_shared_;
};

}  // namespace bicert
