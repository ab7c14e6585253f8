// What the threads of one search share: the open subtrees, the incumbent and the proof.
#pragma once

#include <atomic>
#include <condition_variable>
#include <map>
#include <mutex>
#include <set>

#include "search/task.hpp"

namespace bicert {

/// A tree but for its subtrees, solutions and proof.
struct TreeOutline {
    bool is_trial = false;
    std::uint64_t nodes = 0;
    std::uint64_t work = 0;
    Section sections = 1;  ///< Each subtree so far has a number below this.
    std::shared_ptr<const Root> root;
};

class Tree {
public:
    Tree(const Goal& goal, Run& run);

    [[nodiscard]] TreeOutline outline() const;
    [[nodiscard]] bool is_trial() const;
    /// While no thread works: drops all subtrees and their proof, and opens the root again.
    void end_trial();
    void set_root(std::shared_ptr<const Root> root);

    /// Shows the subtrees that are open or taken, while nothing changes. The proof may be null.
    void inspect(const std::function<void(const TreeOutline&, std::vector<const Task*>,
                                          const ProofStore*)>& look) const;
    /// Before any work: takes up what was inspected, with the oldest subtree first.
    void restore(TreeOutline outline, std::vector<Task> open, std::shared_ptr<ProofStore> store);

    /// Until the next call, threads work only as long as it is open whether a solution lies below
    /// `target`, and for about that many nodes.
    void resume(std::optional<Value> target, std::optional<std::uint64_t> nodes);
    [[nodiscard]] std::optional<Value> target() const;
    /// The open subtree of least rank. Waits for other threads; null when the work is over.
    const Task* take(Context& context);
    /// The same for another process, without waiting. It gets nothing of the root or the trial.
    const Task* lend();
    /// Ends the life of the task. Returns the section of the dive's first gap.
    Section finish(const Task& taken, Dive dive);
    /// Tells whether other processes wait for work.
    void set_demand(bool is_wanted);
    /// From now on, `take` gives only what `lend` cannot.
    void only_lend();
    [[nodiscard]] std::size_t open_count() const;
    /// Whether a subtree of this rank only needs its proof, for the ceiling or the target.
    [[nodiscard]] bool is_beyond_interest(const Value& rank) const;
    /// Makes every thread return soon.
    void interrupt();
    /// Whether a thread should give back the rest of its subtree.
    [[nodiscard]] bool wants_work_back() const {
        return wants_work_back_.load(std::memory_order_relaxed);
    }
    [[nodiscard]] bool is_halted() const;
    [[nodiscard]] DiveLength dive_length(std::uint64_t stretch = 1) const;

    /// Returns whether it is the new incumbent.
    bool offer(Incumbent candidate);
    /// A bilevel feasible ray of descent, which ends the search.
    void offer_ray(FeasiblePath ray);
    /// One of the two; a ray has no value.
    void offer(const std::optional<Value>& value, const FeasiblePath& feasible);
    /// Changes whenever the ceiling does.
    [[nodiscard]] int version() const { return version_.load(std::memory_order_acquire); }
    /// The incumbent's value, or else the goal's ceiling.
    [[nodiscard]] std::optional<Value> ceiling() const;
    [[nodiscard]] std::optional<Incumbent> incumbent() const;
    /// The last incumbent that was a single point, and not an approach.
    [[nodiscard]] std::optional<Incumbent> last_point() const;
    [[nodiscard]] std::optional<FeasiblePath> ray() const;
    /// Every incumbent's value so far, in order.
    [[nodiscard]] std::vector<Value> incumbent_values() const;

    /// Whether nothing is left to search.
    [[nodiscard]] bool is_complete() const;
    /// No solution is below this. Empty if there is no such value, or no solution at all.
    [[nodiscard]] std::optional<Value> lower_bound() const;
    /// Whether it is proved that no solution is below `target`.
    [[nodiscard]] bool excludes(const Value& target) const;

    /// For the steps of a dive; null if none are needed.
    [[nodiscard]] std::shared_ptr<Spool> new_spool() const;
    /// Closes the open subtrees by their bounds, and gives a refutation of "objective below
    /// lower_bound()", or of everything. Null if that bound is missing or no proof was asked for.
    Proof seal();

private:
    using Open = std::multimap<std::optional<Value>, Task>;

    void open_root();
    void put(Task task);
    Task extract(Open::iterator place);
    const Task* take_best();
    void close_by_bound(const Task& task);
    [[nodiscard]] bool may_lend() const;
    void close_pruned();
    void update_wish();
    [[nodiscard]] bool has_task_to_take() const;
    [[nodiscard]] std::optional<Value> least_bound() const;

    const Goal& goal_;
    Run& run_;
    TreeOutline outline_;
    std::shared_ptr<ProofStore> store_;
    mutable std::mutex mutex_;
    std::condition_variable changed_;
    Open open_;  ///< By rank.
    std::multiset<std::optional<Value>> bounds_below_rank_;
    std::map<Section, Task> running_;  ///< As they were taken.
    std::optional<Value> ceiling_;
    std::optional<Incumbent> incumbent_;
    std::optional<Incumbent> last_point_;  ///< While the incumbent is an approach.
    std::vector<Value> incumbent_values_;
    std::optional<FeasiblePath> ray_;
    std::optional<Value> target_;
    std::optional<std::uint64_t> nodes_left_;
    std::size_t open_bytes_ = 0;
    int waiting_ = 0;
    bool is_in_demand_ = false;
    bool only_lends_ = false;
    bool halted_ = false;
    std::atomic<int> version_ = 0;
    std::atomic<bool> wants_work_back_ = false;
};

}  // namespace bicert
