// A branch-and-cut search that can be run in stages.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "search/tree.hpp"

namespace bicert {

class Explorer;

/// Threads dive into the open subtree of least bound, and leave what remains of it to others.
class Search {
public:
    Search(Goal goal, Limits& limits, unsigned threads = 1);
    Search(const Search&) = delete;
    Search& operator=(const Search&) = delete;
    ~Search();

    /// Continues until the tree is complete, it is settled whether a solution lies below `target`,
    /// about `nodes` more nodes are done, or a limit is reached.
    void run(std::optional<Value> target = {}, std::optional<std::uint64_t> nodes = {});

    Tree& tree() { return tree_; }

private:
    Goal goal_;
    Limits& limits_;
    Tree tree_;
    unsigned threads_;
    std::vector<std::unique_ptr<Explorer>> explorers_;
};

/// The end of an auxiliary search.
struct Finding {
    bool is_complete = false;  ///< False if a limit cut it short.
    std::optional<Incumbent> best;
    Proof proof;  ///< That nothing is below `best`, or below the goal's ceiling.
};

/// Where the goal suits the lattice, branching on variables gets only a short trial.
Finding minimize(Goal goal, Limits& limits);

/// Whether the goal has few enough integer variables for lattice reduction, and at least one.
bool suits_lattice(const Goal& goal);
/// Whether doubles are too coarse to tell the goal's integer points apart.
bool has_large_numbers(const Goal& goal);

}  // namespace bicert
