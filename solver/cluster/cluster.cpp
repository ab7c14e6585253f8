#include "cluster/cluster.hpp"

#include <thread>

#include "cluster/dispatcher.hpp"
#include "context/background.hpp"
#include "methods/region.hpp"
#include "methods/run.hpp"

namespace bicert {

Result Cluster::solve(const Model& model, const Options& options, std::ostream* record) {
    record_ = record;
    return solve_prepared(prepare_model(model), options, has_workers() ? this : nullptr).result;
}

void Cluster::help(BilevelSearch& search, const Options& options, Run& run,
                   const std::function<void()>& work) {
    Encoder briefing;
    briefing(Briefing{search.hearing().problem, search.routes(), options.certificate,
                      search.is_polynomial(), options.threads, options.settings,
                      options.memory_limit, run.longest_dive_seconds});
    const auto bytes = std::make_shared<const std::string>(std::move(briefing.bytes));
    for (int rank = 1; rank < link_.ranks(); ++rank) link_.send(rank, Subject::start, bytes);

    // From so many ranks on, rank 0's core is worth more for serving than for searching.
    constexpr int many_ranks = 32;
    if (record_ != nullptr || link_.ranks() >= many_ranks) {
        for (Tree* tree : search.trees()) tree->only_lend();
    }
    Dispatcher dispatcher(link_, search, options.threads, run, record_);
    const auto serve = [&] {
        try {
            dispatcher.serve();
        } catch (...) {
            // The search may be waiting for a subtree that is out.
            run.limits.stop();
            for (Tree* tree : search.trees()) tree->interrupt();
            throw;
        }
    };
    Background serving(Link::pause.count(), serve, run.limits);
    work();
    serving.finish();
    dispatcher.take_back();
    send_quit();
}

void Cluster::send_quit() {
    if (std::exchange(has_sent_quit_, true)) return;
    for (int rank = 1; rank < link_.ranks(); ++rank) link_.send(rank, Subject::quit);
}

bool Cluster::dismiss() {
    constexpr std::chrono::seconds patience(20);
    send_quit();
    const auto deadline = std::chrono::steady_clock::now() + patience;
    for (int left = link_.ranks() - 1; left > 0;) {
        const std::optional<Message> message = link_.receive();
        if (message && message->subject == Subject::bye) --left;
        if (message) continue;
        if (std::chrono::steady_clock::now() > deadline) return false;
        std::this_thread::sleep_for(Link::pause);
    }
    return true;
}

}  // namespace bicert
