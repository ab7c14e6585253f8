#include "checkpoint/saved_tree.hpp"

#include <algorithm>

namespace bicert {
namespace {

enum class Change { not_begun = 0, new_root = 1, same_root = 2 };

/// A subtree that is no longer open, and its part of the proof.
using Settled = std::vector<std::pair<Section, ProofStore::Place>>;

}  // namespace

void SavedTree::write_changes(const Tree& tree, Encoder& record) {
    tree.inspect(
        [&](const TreeOutline& now, std::vector<const Task*> live, const ProofStore* proof) {
            std::ranges::sort(live, {}, &Task::section);
            if (!live.empty() && live.front()->section == 0) {
                *this = {};
                return record(Change::not_begun);
            }
            // A search that ends at the root never describes it.
            const std::shared_ptr<const Root> root = now.root ? now.root : std::make_shared<Root>();
            if (root == outline_.root) {
                record(Change::same_root);
            } else {
                record(Change::new_root, *root);
                outline_.sections = 0;
                live_.clear();
            }
            record(now.is_trial, now.nodes, now.work, now.sections);
            write_subtrees(live, now.sections, proof, record);
            outline_ = now;
        });
}

void SavedTree::write_subtrees(const std::vector<const Task*>& live, Section sections,
                               const ProofStore* proof, Encoder& record) {
    std::vector<Section> now_live;
    now_live.reserve(live.size());
    for (const Task* task : live) now_live.push_back(task->section);

    Settled settled;
    const auto note_if_settled = [&](Section section) {
        if (std::ranges::binary_search(now_live, section)) return;
        settled.emplace_back(section,
                             proof != nullptr ? proof->place(section) : ProofStore::Place());
        if (proof != nullptr && settled.back().second.text.length == 0)
            throw std::logic_error("a subtree is neither open nor proved");
    };
    std::ranges::for_each(live_, note_if_settled);
    for (Section section = outline_.sections; proof != nullptr && section < sections; ++section)
        note_if_settled(section);

    const auto first_new = std::ranges::lower_bound(live, outline_.sections, {}, &Task::section);
    record(settled, live.end() - first_new);
    for (auto task = first_new; task != live.end(); ++task) record(**task);
    live_ = std::move(now_live);
}

void SavedTree::read(Decoder& record, const std::shared_ptr<Spool>& spool) {
    const auto change = record.next<Change>();
    if (change != Change::same_root) *this = {};
    if (change == Change::not_begun) return;
    if (change == Change::new_root) {
        outline_.root = std::make_shared<const Root>(record.next<Root>());
        if (spool) proof_ = std::make_shared<ProofStore>(spool);
    }
    record(outline_.is_trial, outline_.nodes, outline_.work, outline_.sections);
    for (const auto& [section, place] : record.next<Settled>()) {
        tasks_.erase(section);
        if (proof_) proof_->fill(section, place);
    }
    for (auto left = record.next<std::uint64_t>(); left > 0; --left) {
        Task task = record.next<Task>();
        const Section section = task.section;
        tasks_.emplace(section, std::move(task));
    }
}

bool SavedTree::is_stump() const {
    return has_begun() && outline_.root->is_cut_short && tasks_.contains(1);
}

void SavedTree::restore(Tree& tree) {
    std::vector<Task> open;
    open.reserve(tasks_.size());
    for (; !tasks_.empty(); tasks_.erase(tasks_.begin())) {
        live_.push_back(tasks_.begin()->first);
        open.push_back(std::move(tasks_.begin()->second));
    }
    if (has_begun()) tree.restore(outline_, std::move(open), std::move(proof_));
}

}  // namespace bicert
