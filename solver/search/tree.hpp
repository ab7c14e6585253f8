// What the threads of one search share: the open subtrees, the incumbent and the proof.
#pragma once

#include <any>
#include <atomic>
#include <condition_variable>
#include <map>
#include <mutex>
#include <set>

#include "lp/basis.hpp"
#include "proof/path.hpp"
#include "search/goal.hpp"
#include "search/limits.hpp"

namespace bicert {

struct Incumbent {
    Value value;
    FeasiblePath feasible;
};

/// A dual proof by the positions of its rows, which stay the same in every descendant of a node.
struct InheritedDuals {
    std::vector<Entry> multipliers;
    Int weight = 1;
};

/// An open subtree, which is a gap in the proof.
struct Task {
    std::optional<Value> bound;  ///< Proved; empty if no finite one is known.
    std::string closing_steps;   ///< They fill the gap under any hypothesis of at most `bound`.
    Context context;
    Basis basis;
    std::any memo;  ///< The technique's.
    int section = 0;
    InheritedDuals duals;
};

class Tree {
public:
    Tree(const Goal& goal, Limits& limits);

    /// Until the next call, threads work only as long as it is open whether a solution lies below
    /// `target`, and for about that many nodes.
    void resume(std::optional<Value> target, std::optional<std::uint64_t> nodes);
    /// The open subtree of least bound. Waits for other threads; empty when the work is over.
    std::optional<Task> take();
    void finish(const std::optional<Value>& bound, std::uint64_t nodes);
    void put(Task task);
    /// Makes every thread return soon.
    void interrupt();
    /// Whether a thread should give back the rest of its subtree.
    [[nodiscard]] bool wants_work_back() const {
        return wants_work_back_.load(std::memory_order_relaxed);
    }
    /// How many nodes to search depth first before returning to the least bound.
    [[nodiscard]] std::uint64_t dive_length() const;

    void offer(Incumbent candidate);
    /// A bilevel feasible ray of descent, which ends the search.
    void offer_ray(FeasiblePath ray);
    /// Changes whenever the ceiling does.
    [[nodiscard]] int version() const { return version_.load(std::memory_order_acquire); }
    /// The incumbent's value, or else the goal's ceiling.
    [[nodiscard]] std::optional<Value> ceiling() const;
    [[nodiscard]] std::optional<Incumbent> incumbent() const;
    [[nodiscard]] std::optional<FeasiblePath> ray() const;
    /// Every incumbent's value so far, in order.
    [[nodiscard]] std::vector<Value> incumbent_values() const;

    /// Whether nothing is left to search.
    [[nodiscard]] bool is_complete() const;
    /// No solution is below this. Empty if there is no such value, or no solution at all.
    [[nodiscard]] std::optional<Value> lower_bound() const;
    /// Whether it is proved that no solution is below `target`.
    [[nodiscard]] bool excludes(const Value& target) const;

    [[nodiscard]] ProofStore* store() const { return store_.get(); }
    /// Closes the open subtrees by their bounds, and gives a refutation of "objective below
    /// lower_bound()", or of everything. Null if that bound is missing or no proof was asked for.
    Proof seal();

private:
    void close_pruned();
    void update_wish();
    [[nodiscard]] bool has_task_to_take() const;
    [[nodiscard]] std::optional<Value> least_bound() const;

    Limits& limits_;
    std::uint64_t shortest_dive_;  ///< In nodes; enough to reach a leaf.
    std::shared_ptr<ProofStore> store_;
    mutable std::mutex mutex_;
    std::condition_variable changed_;
    std::multimap<std::optional<Value>, Task> open_;
    std::multiset<std::optional<Value>> running_;
    std::optional<Value> ceiling_;
    std::optional<Incumbent> incumbent_;
    std::vector<Value> incumbent_values_;
    std::optional<FeasiblePath> ray_;
    std::optional<Value> target_;
    std::optional<std::uint64_t> nodes_left_;
    std::size_t task_bytes_ = 0;
    int waiting_ = 0;
    bool halted_ = false;
    std::atomic<int> version_ = 0;
    std::atomic<bool> wants_work_back_ = false;
};

}  // namespace bicert
