#include "search/tree.hpp"

#include <algorithm>

namespace bicert {

Tree::Tree(const Goal& goal, Run& run) : goal_(goal), run_(run), ceiling_(goal.ceiling) {
    outline_.is_trial = goal.branching == Branching::variables && run.parameters.trial_work > 0;
    open_root();
}

void Tree::open_root() {
    if (goal_.with_proof && !(goal_.stated_ceiling && incumbent_))
        store_ = std::make_shared<ProofStore>(goal_.spool ? goal_.spool : run_.new_spool());
    outline_.sections = 1;
    outline_.root.reset();
    open_.clear();
    open_bytes_ = open_.emplace(std::nullopt, Task{})->second.bytes();
}

TreeOutline Tree::outline() const {
    const std::lock_guard lock(mutex_);
    return outline_;
}

bool Tree::is_trial() const {
    const std::lock_guard lock(mutex_);
    return outline_.is_trial;
}

void Tree::end_trial() {
    const std::lock_guard lock(mutex_);
    outline_.is_trial = false;
    version_.fetch_add(1, std::memory_order_release);
    open_root();
}

void Tree::set_root(std::shared_ptr<const Root> root) {
    const std::lock_guard lock(mutex_);
    outline_.root = std::move(root);
}

void Tree::inspect(const std::function<void(const TreeOutline&, std::vector<const Task*>,
                                            const ProofStore*)>& look) const {
    const std::lock_guard lock(mutex_);
    std::vector<const Task*> live;
    live.reserve(open_.size() + running_.size());
    for (const auto& [rank, task] : open_) live.push_back(&task);
    for (const auto& [section, task] : running_) live.push_back(&task);
    look(outline_, std::move(live), store_.get());
}

void Tree::restore(TreeOutline outline, std::vector<Task> open, std::shared_ptr<ProofStore> store) {
    const std::lock_guard lock(mutex_);
    outline_ = std::move(outline);
    store_ = std::move(store);
    extract(open_.begin());
    for (Task& task : open) put(std::move(task));
}

std::shared_ptr<Spool> Tree::new_spool() const {
    const std::lock_guard lock(mutex_);
    return store_ ? run_.new_spool() : nullptr;
}

std::optional<Value> Tree::target() const {
    const std::lock_guard lock(mutex_);
    return target_;
}

std::size_t Tree::open_count() const {
    const std::lock_guard lock(mutex_);
    return open_.size();
}

bool Tree::is_halted() const {
    const std::lock_guard lock(mutex_);
    return halted_;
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
    wants_work_back_ =
        halted_ || (((waiting_ > 0 && !only_lends_) || is_in_demand_) && open_.empty());
    changed_.notify_all();
}

bool Tree::has_task_to_take() const {
    return !open_.empty() &&
           (!target_ || open_.begin()->first < target_ ||
            (!bounds_below_rank_.empty() && *bounds_below_rank_.begin() < target_));
}

bool Tree::is_beyond_interest(const Value& rank) const {
    const std::lock_guard lock(mutex_);
    return (ceiling_ && rank >= ceiling_) || (target_ && rank >= target_);
}

Task Tree::extract(Open::iterator place) {
    Task task = std::move(place->second);
    if (task.bound != place->first) bounds_below_rank_.erase(bounds_below_rank_.find(task.bound));
    open_.erase(place);
    open_bytes_ -= task.bytes();
    return task;
}

const Task* Tree::take_best() {
    Task task = extract(std::ranges::find_if(
        open_, [&](const auto& entry) { return !target_ || entry.second.bound < target_; }));
    const Section section = task.section;
    return &running_.emplace(section, std::move(task)).first->second;
}

bool Tree::may_lend() const {
    return !outline_.is_trial && outline_.sections > 1;
}

const Task* Tree::take(Context& context) {
    // The root is always taken, so that even a run without time ends with its bound.
    const bool out_of_time = context.is_over() || (goal_.is_main && run_.limits.is_reached());
    std::unique_lock lock(mutex_);
    if (out_of_time && (open_.empty() || open_.begin()->second.section != 0)) halted_ = true;
    ++waiting_;
    update_wish();
    changed_.wait(lock, [&] {
        return halted_ || (has_task_to_take() ? !(only_lends_ && may_lend()) : running_.empty());
    });
    --waiting_;
    const Task* task = !halted_ && has_task_to_take() ? take_best() : nullptr;
    update_wish();
    return task;
}

const Task* Tree::lend() {
    const std::lock_guard lock(mutex_);
    if (halted_ || !may_lend() || !has_task_to_take()) return nullptr;
    const Task* task = take_best();
    update_wish();
    return task;
}

void Tree::set_demand(bool is_wanted) {
    const std::lock_guard lock(mutex_);
    if (is_wanted == is_in_demand_) return;
    is_in_demand_ = is_wanted;
    update_wish();
}

void Tree::only_lend() {
    const std::lock_guard lock(mutex_);
    only_lends_ = true;
}

Section Tree::finish(const Task& taken, Dive dive) {
    const std::lock_guard lock(mutex_);
    const Section first_gap = outline_.sections;
    if (store_ && dive.text)
        store_->fill(taken.section, {store_->spool().append(*dive.text), first_gap});
    auto own = running_.extract(taken.section);
    if (dive.is_dropped) put(std::move(own.mapped()));
    for (Task& task : dive.rest) {
        task.section = outline_.sections++;
        put(std::move(task));
    }
    outline_.nodes += dive.nodes;
    outline_.work += dive.work;
    if (nodes_left_) *nodes_left_ -= std::min(*nodes_left_, dive.nodes);
    update_wish();
    return first_gap;
}

void Tree::close_by_bound(const Task& task) {
    if (store_) store_->fill(task.section, {store_->spool().append(task.closing_steps)});
}

void Tree::put(Task task) {
    if (ceiling_ && task.bound >= ceiling_) return close_by_bound(task);
    open_bytes_ += task.bytes();
    std::optional<Value> rank = task.rank();
    if (rank != task.bound) bounds_below_rank_.insert(task.bound);
    // Among equal ranks the newest comes first.
    const auto place = open_.lower_bound(rank);
    open_.emplace_hint(place, std::move(rank), std::move(task));
}

void Tree::interrupt() {
    const std::lock_guard lock(mutex_);
    halted_ = true;
    update_wish();
}

DiveLength Tree::dive_length(std::uint64_t stretch) const {
    // A dive can reach a leaf, and doubles in length with each such amount of open subtrees, which
    // bounds their memory.
    const Parameters& parameters = run_.parameters;
    const std::size_t bytes_per_doubling = static_cast<std::size_t>(parameters.dive_doubling_mb)
                                           << 20U;
    const std::uint64_t shortest = parameters.dive_nodes + goal_.start.integer.size();
    const std::lock_guard lock(mutex_);
    const std::uint64_t factor = stretch
                                 << std::min<std::size_t>(open_bytes_ / bytes_per_doubling, 30);
    return {std::min(shortest * factor, nodes_left_.value_or(shortest * factor)),
            parameters.dive_work * work_unit * static_cast<double>(factor)};
}

void Tree::close_pruned() {
    for (auto next = open_.lower_bound(ceiling_); next != open_.end();) {
        const auto place = next++;
        if (place->second.bound >= ceiling_) close_by_bound(extract(place));
    }
}

bool Tree::offer(Incumbent candidate) {
    const std::lock_guard lock(mutex_);
    if (ceiling_ && candidate.value >= *ceiling_) return false;
    ceiling_ = candidate.value;
    if (goal_.stated_ceiling) store_.reset();
    incumbent_values_.push_back(candidate.value);
    if (incumbent_ && !incumbent_->value.open && candidate.value.open)
        last_point_ = std::move(incumbent_);
    incumbent_ = std::move(candidate);
    version_.fetch_add(1, std::memory_order_release);
    close_pruned();
    update_wish();
    return true;
}

void Tree::offer_ray(FeasiblePath ray) {
    const std::lock_guard lock(mutex_);
    ray_ = std::move(ray);
    update_wish();
}

void Tree::offer(const std::optional<Value>& value, const FeasiblePath& feasible) {
    if (!value) return offer_ray(feasible);
    offer({*value, feasible});
}

std::optional<Value> Tree::ceiling() const {
    const std::lock_guard lock(mutex_);
    return ceiling_;
}

std::optional<Incumbent> Tree::incumbent() const {
    const std::lock_guard lock(mutex_);
    return incumbent_;
}

std::optional<Incumbent> Tree::last_point() const {
    const std::lock_guard lock(mutex_);
    return incumbent_ && incumbent_->value.open ? last_point_ : incumbent_;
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
    if (!bounds_below_rank_.empty()) bounds.push_back(*bounds_below_rank_.begin());
    for (const auto& [section, task] : running_) bounds.push_back(task.bound);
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
    store_->settle(least_bound(), run_.new_spool());
    for (const auto& [rank, task] : open_) store_->fill_at_last(task.section, task.closing_steps);
    return std::exchange(store_, nullptr);
}

}  // namespace bicert
