#include "methods/escort.hpp"

#include <algorithm>

#include "context/background.hpp"

namespace bicert {

Escort::Escort(const Problem& problem, const Options& options, Helpers* helpers, Run& run,
               std::vector<std::string>& notes)
    : options_(options), helpers_(helpers), run_(run), notes_(notes) {
    if (options.checkpoint.empty()) return;
    checkpoint_.emplace(options.checkpoint, problem, options.certificate, run);
    run.longest_dive_seconds =
        static_cast<std::uint64_t>(std::clamp(options.checkpoint_every / 10, 1.0, 1e9));
}

void Escort::direct(Question& question) const {
    if (!checkpoint_) return;
    question.routes = checkpoint_->routes();
    question.spool = checkpoint_->spool();
    if (const std::optional<Checkpoint::Effort>& earlier = checkpoint_->earlier_effort()) {
        notes_.push_back("resumed from " + options_.checkpoint.string() + ", after " +
                         std::to_string(earlier->nodes) + " nodes and " +
                         std::to_string(earlier->milliseconds / 1000) + " s in earlier runs");
    }
}

void Escort::accompany(BilevelSearch& search, const std::function<void()>& work) {
    constexpr double least_pause = 0.001;
    std::optional<Background> saving;
    if (checkpoint_) {
        checkpoint_->restore(search.routes(), search.trees());
        saving.emplace(
            std::max(options_.checkpoint_every, least_pause), [this] { checkpoint_->save(); },
            run_.limits);
    }
    helpers_ != nullptr ? helpers_->help(search, options_, run_, work) : work();
    if (!checkpoint_) return;
    try {
        saving->finish();
        checkpoint_->save();
    } catch (const std::runtime_error& error) {
        if (!search.tree().is_complete()) throw;
        notes_.emplace_back(error.what());
    }
}

}  // namespace bicert
