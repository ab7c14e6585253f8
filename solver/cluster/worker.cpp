#include "cluster/worker.hpp"

#include "cluster/divers.hpp"
#include "methods/run.hpp"

namespace bicert {
namespace {

Message wait_for_rank_zero(Link& link) {
    while (true) {
        if (std::optional<Message> message = link.receive(0)) return std::move(*message);
        std::this_thread::sleep_for(Link::pause);
    }
}

/// It has the same search as rank 0, but its trees hold only their roots and the solutions.
class Worker {
public:
    Worker(Link& link, Briefing briefing, const std::atomic<bool>* cancel)
        : link_(link), briefing_(std::move(briefing)) {
        Options options;
        options.settings = briefing_.settings;
        options.memory_limit = briefing_.memory_limit;
        options.cancel = cancel;
        apply_options(options, run_);
        run_.longest_dive_seconds = briefing_.longest_dive_seconds;
        search_.emplace(briefing_.problem,
                        Question{briefing_.problem.objective,
                                 {},
                                 briefing_.with_proof,
                                 briefing_.threads,
                                 briefing_.is_polynomial,
                                 briefing_.routes},
                        run_);
        trees_ = search_->trees();
        for (Tree* tree : trees_) tree->end_trial();
        divers_.emplace(*search_, briefing_.threads, run_.limits);
    }

    void work_until_quit() {
        for (bool has_stopped = false;; std::this_thread::sleep_for(Link::pause)) {
            while (const std::optional<Message> message = link_.receive(0)) {
                if (message->subject == Subject::quit) return;
                obey(*message);
            }
            // A dive's proof may rest on any solution from before its end, so those go first.
            const std::vector<Divers::Job> ended = divers_->collect();
            for (const Tree* tree : trees_) send_solutions(*tree);
            if (!ended.empty()) send_report(ended);
            if (!run_.limits.is_urgent() || std::exchange(has_stopped, true)) continue;
            Parcel stop;
            stop(run_.limits.ran_out_of_memory());
            stop.send(link_, Subject::stop);
        }
    }

private:
    void obey(const Message& message) {
        Decoder content(message.bytes);
        if (message.subject == Subject::root) {
            Tree& tree = *trees_[content.next<int>()];
            tree.set_root(std::make_shared<const Root>(content.next<Root>()));
        } else if (message.subject == Subject::best) {
            Incumbent best;
            content(best.value, best.feasible.path);
            if (!best_shared_ || best.value < *best_shared_) best_shared_ = best.value;
            search_->offer(best);
        } else if (message.subject == Subject::recall) {
            for (Tree* tree : trees_) tree->interrupt();
            divers_->drop_waiting();
        }
        while (message.subject == Subject::work && content.left() > 0) {
            Divers::Job job;
            content(job.order, job.task);
            trees_[job.order.tree]->resume(job.order.target, std::nullopt);
            divers_->add(std::move(job));
        }
    }

    void send_solutions(const Tree& tree) {
        if (const std::optional<Value> ceiling = tree.ceiling();
            ceiling && (!best_shared_ || ceiling < best_shared_)) {
            const Incumbent best = tree.incumbent().value();
            best_shared_ = best.value;
            send_solution(best.value, best.feasible);
        }
        if (const std::optional<FeasiblePath> ray = tree.ray();
            ray && !std::exchange(has_sent_ray_, true))
            send_solution(std::nullopt, *ray);
    }

    void send_solution(const std::optional<Value>& value, const FeasiblePath& feasible) {
        Parcel parcel;
        parcel(value, feasible.path);
        parcel.put_spool(feasible.follower_proof ? feasible.follower_proof->joined(run_.new_spool())
                                                 : nullptr);
        parcel.send(link_, Subject::solution);
    }

    void send_report(const std::vector<Divers::Job>& jobs) {
        Parcel report;
        for (const auto& [order, task, dive, time] : jobs) {
            const auto microseconds = std::chrono::duration_cast<std::chrono::microseconds>(time);
            report(Outcome{order.tree, task.section, dive.is_dropped, dive.nodes, dive.work,
                           static_cast<std::uint64_t>(microseconds.count())});
            report.put_spool(dive.text);
            report.presume(task.rows);
            report(dive.rest);
        }
        report.send(link_, Subject::report);
    }

    Link& link_;
    Briefing briefing_;
    Run run_;
    std::optional<BilevelSearch> search_;
    std::vector<Tree*> trees_;
    std::optional<Value> best_shared_;  ///< Rank 0 has a solution of that value, or is about to.
    bool has_sent_ray_ = false;
    std::optional<Divers> divers_;
};

}  // namespace

void work_for_rank_zero(Link& link, const std::atomic<bool>* cancel) {
    const Message first = wait_for_rank_zero(link);
    try {
        if (first.subject == Subject::start)
            Worker(link, Decoder(first.bytes).next<Briefing>(), cancel).work_until_quit();
    } catch (const std::exception& error) {
        link.send(0, Subject::failure, error.what());
        while (wait_for_rank_zero(link).subject != Subject::quit) {
        }
    }
    link.send(0, Subject::bye);
}

}  // namespace bicert
