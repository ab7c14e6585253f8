// What goes on beside the main search of a long run: checkpoints, and the work of other processes.
#pragma once

#include "bicert/solve.hpp"
#include "checkpoint/checkpoint.hpp"
#include "methods/bilevel_search.hpp"

namespace bicert {

/// Other processes, which take subtrees from a search's trees.
class Helpers {
public:
    Helpers() = default;
    Helpers(const Helpers&) = delete;
    Helpers& operator=(const Helpers&) = delete;
    virtual ~Helpers() = default;

    /// Lets them help while `work` runs the search. After that the trees have all subtrees back.
    virtual void help(BilevelSearch& search, const Options& options, Run& run,
                      const std::function<void()>& work) = 0;
};

class Escort {
public:
    /// Opens the checkpoint, if the options name one. There need be no helpers.
    Escort(const Problem& problem, const Options& options, Helpers* helpers, Run& run,
           std::vector<std::string>& notes);

    /// Fits the question to the checkpoint, and notes if the run is a resumed one.
    void direct(Question& question) const;
    /// Takes up the checkpoint, calls `work` to run the search, and saves what that leaves.
    /// Throws std::runtime_error if a search that is not complete cannot be saved.
    void accompany(BilevelSearch& search, const std::function<void()>& work);

private:
    const Options& options_;
    Helpers* helpers_;
    Run& run_;
    std::vector<std::string>& notes_;
    std::optional<Checkpoint> checkpoint_;
};

}  // namespace bicert
