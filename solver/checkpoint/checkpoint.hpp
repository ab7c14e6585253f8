// The state of a main search in a file, from which another run can go on.
#pragma once

#include "checkpoint/journal.hpp"
#include "checkpoint/saved_tree.hpp"
#include "search/route.hpp"

namespace bicert {

/// The journal's first record is the problem, and whether there is a proof. Each later one has the
/// nodes and time so far, the routes, the changes to each route's tree, and the new solutions.
class Checkpoint {
public:
    struct Effort {
        std::uint64_t nodes = 0;
        std::uint64_t milliseconds = 0;
    };

    /// Reads the file, or starts it. Throws std::invalid_argument, and leaves the file as it is,
    /// if it does not fit.
    Checkpoint(const std::filesystem::path& path, const Problem& problem, bool with_proof,
               Run& run);

    /// Of all earlier runs; empty if this is the first.
    [[nodiscard]] const std::optional<Effort>& earlier_effort() const { return earlier_; }
    /// Those that the search must take; empty if it is free to choose.
    [[nodiscard]] const std::vector<Route>& routes() const { return routes_; }
    /// The trees must keep their proof here. Null without a proof.
    [[nodiscard]] std::shared_ptr<Spool> spool() const {
        return with_proof_ ? journal_.spool() : nullptr;
    }

    /// Gives the new trees, one for each route, what the file holds.
    void restore(std::vector<Route> routes, std::vector<Tree*> trees);
    /// May be called while threads search. Throws std::runtime_error.
    void save();

private:
    /// Without a value, it is a ray.
    struct Solution {
        std::optional<Value> value;
        Path path;
        std::optional<Stretch> proof;

        friend auto fields(Like<Solution> auto& x) { return std::tie(x.value, x.path, x.proof); }
    };

    void require_same(Decoder& record, const Problem& problem) const;
    void read_changes(Decoder& record);
    void drop_stumps();
    std::vector<Solution> new_solutions();
    Solution stored(std::optional<Value> value, const FeasiblePath& feasible);

    Journal journal_;
    bool with_proof_;
    Run& run_;
    std::optional<Effort> earlier_;
    std::uint64_t last_run_milliseconds_ = 0;
    std::vector<Route> routes_;
    std::vector<SavedTree> saved_;
    std::vector<Tree*> trees_;
    std::vector<Solution> solutions_;  ///< Until they are restored.
    std::optional<Value> best_saved_;
};

}  // namespace bicert
