// A branch-and-cut search that can be run in stages.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "search/tree.hpp"

namespace bicert {

class Explorer;

/// Threads dive into the open subtree of least bound, and leave what remains of it to others.
///
/// Most searches are short, and presolve, cuts and heuristics would only slow them. So each starts
/// as a trial on one thread with the basic techniques. If that does not finish, the search starts
/// again with all techniques, and keeps only the trial's solution and its pseudocosts.
class Search {
public:
    /// `context` is the calling thread's; further threads take the next ones of its run.
    Search(Goal goal, Context& context, unsigned threads = 1);
    Search(const Search&) = delete;
    Search& operator=(const Search&) = delete;
    ~Search();

    /// Continues until the tree is complete, it is settled whether a solution lies below `target`,
    /// about `nodes` more nodes are done, or the work is over.
    void run(const std::optional<Value>& target = {}, std::optional<std::uint64_t> nodes = {});

    Tree& tree() { return tree_; }
    /// That of a thread, made at first use, which must be before the threads start.
    Explorer& explorer(unsigned thread);

private:
    [[nodiscard]] double trial_work_left() const;
    void run_threads();

    Goal goal_;
    Context& context_;
    Tree tree_;
    unsigned threads_;
    std::vector<std::unique_ptr<Explorer>> explorers_;
};

}  // namespace bicert
