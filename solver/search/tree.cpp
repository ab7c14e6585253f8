#include "search/tree.hpp"

#include <algorithm>

namespace bicert {

Tree::Tree(const Goal& goal, Limits& limits)
    : limits_(limits), shortest_dive_(100 + goal.context.integer.size()), ceiling_(goal.ceiling) {
    if (goal.with_proof) store_ = std::make_shared<ProofStore>(limits.scratch_directory);
    open_.emplace(std::nullopt, Task{std::nullopt, {}, goal.context, {}, {}, 0, {}});
}

void Tree::resume(std::optional<Value> target, std::optional<std::uint64_t> nodes) {
    const std::lock_guard lock(mutex_);
    target_ = std::move(target);
    nodes_left_ = nodes;
    halted_ = false;
    update_wish();
}

void Tree::update_wish() {
    halted_ = halted_ || ray_ || nodes_left_ == 0 ||
              (target_ && incumbent_ && incumbent_->value < *target_);
    wants_work_back_ = halted_ || (waiting_ > 0 && open_.empty());
    changed_.notify_all();
}

bool Tree::has_task_to_take() const {
    return !open_.empty() && (!target_ || open_.begin()->first < target_);
}

std::optional<Task> Tree::take() {
    // The root is always taken, so that even a run without time ends with its bound.
    const bool out_of_time = limits_.is_reached();
    std::unique_lock lock(mutex_);
    if (out_of_time && (open_.empty() || open_.begin()->second.section != 0)) halted_ = true;
    ++waiting_;
    update_wish();
    changed_.wait(lock, [&] { return halted_ || has_task_to_take() || running_.empty(); });
    --waiting_;
    std::optional<Task> task;
    if (!halted_ && has_task_to_take()) {
        task = std::move(open_.extract(open_.begin()).mapped());
        running_.insert(task->bound);
    }
    update_wish();
    return task;
}

void Tree::finish(const std::optional<Value>& bound, std::uint64_t nodes) {
    const std::lock_guard lock(mutex_);
    running_.erase(running_.find(bound));
    if (nodes_left_) *nodes_left_ -= std::min(*nodes_left_, nodes);
    update_wish();
}

void Tree::put(Task task) {
    constexpr std::size_t bytes_per_variable = 50;
    const std::lock_guard lock(mutex_);
    task_bytes_ = sizeof(Task) + task.closing_steps.size() +
                  task.context.rows.size() * 4 * sizeof(Known) +
                  task.context.integer.size() * bytes_per_variable;
    // Among equal bounds the newest comes first.
    const auto place = open_.lower_bound(task.bound);
    std::optional<Value> bound = task.bound;
    open_.emplace_hint(place, std::move(bound), std::move(task));
    close_pruned();
    update_wish();
}

void Tree::interrupt() {
    const std::lock_guard lock(mutex_);
    halted_ = true;
    update_wish();
}

std::uint64_t Tree::dive_length() const {
    // Dives double in length with each such amount of open subtrees, which bounds their memory.
    constexpr std::size_t bytes_per_doubling = std::size_t{12} << 20U;

    const std::lock_guard lock(mutex_);
    const std::uint64_t length = shortest_dive_ << std::min<std::size_t>(
                                     open_.size() * task_bytes_ / bytes_per_doubling, 40);
    return std::min(length, nodes_left_.value_or(length));
}

void Tree::close_pruned() {
    while (ceiling_ && !open_.empty() && open_.rbegin()->first >= ceiling_) {
        const auto last = std::prev(open_.end());
        if (store_) store_->append(last->second.section, last->second.closing_steps);
        open_.erase(last);
    }
}

void Tree::offer(Incumbent candidate) {
    const std::lock_guard lock(mutex_);
    if (ceiling_ && candidate.value >= *ceiling_) return;
    ceiling_ = candidate.value;
    incumbent_values_.push_back(candidate.value);
    incumbent_ = std::move(candidate);
    version_.fetch_add(1, std::memory_order_release);
    close_pruned();
    update_wish();
}

void Tree::offer_ray(FeasiblePath ray) {
    const std::lock_guard lock(mutex_);
    ray_ = std::move(ray);
    update_wish();
}

std::optional<Value> Tree::ceiling() const {
    const std::lock_guard lock(mutex_);
    return ceiling_;
}

std::optional<Incumbent> Tree::incumbent() const {
    const std::lock_guard lock(mutex_);
    return incumbent_;
}

std::optional<FeasiblePath> Tree::ray() const {
    const std::lock_guard lock(mutex_);
    return ray_;
}

std::vector<Value> Tree::incumbent_values() const {
    const std::lock_guard lock(mutex_);
    return incumbent_values_;
}

bool Tree::is_complete() const {
    const std::lock_guard lock(mutex_);
    return ray_ || (open_.empty() && running_.empty());
}

std::optional<Value> Tree::least_bound() const {
    if (ray_) return std::nullopt;
    std::vector<std::optional<Value>> bounds;
    if (ceiling_) bounds.push_back(ceiling_);
    if (!open_.empty()) bounds.push_back(open_.begin()->first);
    if (!running_.empty()) bounds.push_back(*running_.begin());
    return bounds.empty() ? std::nullopt : std::ranges::min(bounds);
}

std::optional<Value> Tree::lower_bound() const {
    const std::lock_guard lock(mutex_);
    return least_bound();
}

bool Tree::excludes(const Value& target) const {
    const std::lock_guard lock(mutex_);
    return (!ray_ && !ceiling_ && open_.empty() && running_.empty()) || least_bound() >= target;
}

Proof Tree::seal() {
    const std::lock_guard lock(mutex_);
    if (!store_ || ray_ || (!open_.empty() && !open_.begin()->first)) return nullptr;
    for (const auto& [bound, task] : open_) store_->append(task.section, task.closing_steps);
    return std::exchange(store_, nullptr);
}

}  // namespace bicert
