#include "cluster/dispatcher.hpp"

#include <algorithm>
#include <cmath>
#include <ostream>

namespace bicert {

Dispatcher::Dispatcher(Link& link, BilevelSearch& search, unsigned threads, Run& run,
                       std::ostream* record)
    : link_(link),
      run_(run),
      trees_(search.trees()),
      threads_(threads),
      // Each dive costs rank 0 about the same, however long it is.
      stretch_(static_cast<std::uint64_t>(
          std::ceil((link.ranks() - 1.0) * threads / run.parameters.dive_workers))),
      record_(record),
      ranks_(link.ranks(), {{}, Flags(trees_.size())}),
      roots_(trees_.size()) {
    if (record_ != nullptr)
        *record_ << "tree,subtree,first_child,children,start,seconds,serving_seconds,bytes\n";
}

void Dispatcher::serve() {
    // A stop may cut off a solution, and then no report may follow: its proof may rest on it.
    for (int turn = 0; turn < link_.ranks() && !run_.limits.is_urgent(); ++turn) {
        const double start = run_.limits.elapsed();
        const std::optional<Message> message = link_.receive();
        if (!message) break;
        try {
            take_in(*message, start);
        } catch (const Interrupted&) {
            break;
        }
    }
    if (run_.limits.is_reached()) {
        for (Tree* tree : trees_) tree->interrupt();
        return;
    }
    share_best();
    hand_out();
    recall();
}

void Dispatcher::take_in(const Message& message, double start) {
    Decoder content(message.bytes);
    if (message.subject == Subject::failure)
        throw std::runtime_error("rank " + std::to_string(message.rank) + ": " + message.bytes);
    if (message.subject == Subject::stop) run_.limits.stop(content.next<bool>());
    if (message.subject == Subject::report) take_report(content, message.rank, start);
    if (message.subject != Subject::solution) return;
    std::optional<Value> value;
    FeasiblePath feasible;
    content(value, feasible.path);
    feasible.follower_proof = proof_in(take_spool(content, message.rank, link_, run_));
    for (Tree* tree : trees_) tree->offer(value, feasible);
}

void Dispatcher::take_report(Decoder& report, int from, double start) {
    constexpr double weight_of_newest = 0.1;
    Rank& rank = ranks_[from];
    rank.is_recalled = false;
    while (report.left() > 0) {
        const std::size_t bytes_before = report.left();
        const auto outcome = report.next<Outcome>();
        const Lease lease = rank.leases.at({outcome.tree, outcome.section});
        Dive dive{outcome.is_dropped,
                  take_spool(report, from, link_, run_),
                  {},
                  outcome.nodes,
                  outcome.work};
        const std::size_t bytes_after_text = report.left();
        report.presume(lease.task->rows);
        report(dive.rest);
        const std::size_t children = dive.rest.size();
        const std::size_t bytes = lease.bytes + bytes_after_text - report.left() +
                                  std::max<std::size_t>(bytes_before - bytes_after_text,
                                                        dive.text ? dive.text->size() : 0);
        const Section first_child = trees_[outcome.tree]->finish(*lease.task, std::move(dive));
        rank.leases.erase({outcome.tree, outcome.section});
        run_.limits.count_nodes(outcome.nodes);
        if (outcome.is_dropped) continue;
        const double seconds = static_cast<double>(outcome.microseconds) * 1e-6;
        rank.dive_seconds = std::lerp(rank.dive_seconds, seconds, weight_of_newest);
        if (record_ == nullptr) continue;
        const double now = run_.limits.elapsed();
        *record_ << outcome.tree << ',' << outcome.section << ',' << first_child << ',' << children
                 << ',' << lease.start << ',' << seconds << ','
                 << lease.serving_seconds + now - std::exchange(start, now) << ',' << bytes << '\n';
    }
}

void Dispatcher::share_best() {
    for (const Tree* tree : trees_) {
        const std::optional<Value> ceiling = tree->ceiling();
        if (!ceiling || (best_shared_ && ceiling >= best_shared_)) continue;
        const Incumbent best = tree->incumbent().value();
        best_shared_ = best.value;
        Encoder content;
        content(best.value, best.feasible.path);
        const auto bytes = std::make_shared<const std::string>(std::move(content.bytes));
        for (int rank = 1; rank < link_.ranks(); ++rank) link_.send(rank, Subject::best, bytes);
    }
}

/// Idle threads come first. Then each rank gets a stock that lasts while messages travel.
void Dispatcher::hand_out() {
    constexpr double stock_seconds = 10 * Link::pause.count();
    constexpr double largest_stock = 64;
    bool is_any_idle = false;
    for (int rank = 1; rank < link_.ranks(); ++rank) {
        fill(rank, threads_, 0);
        is_any_idle = is_any_idle || ranks_[rank].leases.size() < threads_;
    }
    for (Tree* tree : trees_) tree->set_demand(is_any_idle);
    for (int rank = 1; rank < link_.ranks() && !is_any_idle; ++rank) {
        const double stock =
            std::min(std::ceil(stock_seconds / ranks_[rank].dive_seconds), largest_stock);
        fill(rank, threads_ * (1 + static_cast<std::size_t>(stock)), threads_ * link_.ranks());
    }
}

void Dispatcher::fill(int rank, std::size_t leases, std::size_t reserve) {
    std::map<Key, Lease>& held = ranks_[rank].leases;
    Encoder work;
    std::vector<Lease*> added;
    const double start = run_.limits.elapsed();
    for (int index = 0; index < count(trees_); ++index) {
        Tree& tree = *trees_[index];
        while (held.size() < leases && tree.open_count() > reserve) {
            const Task* task = tree.lend();
            if (task == nullptr) break;
            added.push_back(&(held[{index, task->section}] = {task, start}));
            send_root(rank, index);
            const DiveLength length = tree.dive_length(stretch_);
            constexpr double endless = 1e18;
            work(Order{index, tree.target(), length.nodes,
                       static_cast<std::uint64_t>(std::min(length.work, endless))},
                 *task);
        }
    }
    if (added.empty()) return;
    const std::size_t bytes = work.bytes.size();
    link_.send(rank, Subject::work, std::move(work.bytes));
    ranks_[rank].is_recalled = false;
    const double seconds = run_.limits.elapsed() - start;
    for (Lease* lease : added) {
        lease->serving_seconds = seconds / count(added);
        lease->bytes = bytes / added.size();
    }
}

void Dispatcher::send_root(int rank, int tree) {
    if (std::exchange(ranks_[rank].has_root[tree], 1) != 0) return;
    if (!roots_[tree]) {
        Encoder content;
        content(tree, *trees_[tree]->outline().root);
        roots_[tree] = std::make_shared<const std::string>(std::move(content.bytes));
    }
    link_.send(rank, Subject::root, roots_[tree]);
}

void Dispatcher::recall() {
    for (int tree = 0; tree < count(trees_); ++tree) {
        if (!trees_[tree]->wants_work_back()) continue;
        for (int rank = 1; rank < link_.ranks(); ++rank) {
            const auto lease = ranks_[rank].leases.lower_bound({tree, 0});
            if (lease != ranks_[rank].leases.end() && lease->first.first == tree &&
                !std::exchange(ranks_[rank].is_recalled, true))
                link_.send(rank, Subject::recall);
        }
    }
}

void Dispatcher::take_back() {
    for (Rank& rank : ranks_) {
        for (const auto& [key, lease] : std::exchange(rank.leases, {}))
            trees_[key.first]->finish(*lease.task, {true});
    }
}

}  // namespace bicert
