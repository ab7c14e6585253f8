// The search for the best bilevel feasible point, by whichever technique suits the model.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "bilevel/judges/referee.hpp"
#include "search/route.hpp"
#include "search/search.hpp"

namespace bicert {

/// What to minimise, over the bilevel feasible points that satisfy some further facts.
struct Question {
    ScaledObjective objective;
    std::vector<Known> restrictions;  ///< Labelled from H up to at most H + 2n + 1.
    bool with_proof = false;
    unsigned threads = 1;
    /// In fixed dimension, a polynomial bound counts for more than speed in the usual case.
    bool is_polynomial = false;
    /// Those of a search that is taken up or joined; if empty, the model decides.
    std::vector<Route> routes = {};
    std::shared_ptr<Spool> spool = nullptr;  ///< As in a Goal.
};

/// Branch and cut is fast while the ranges are small; the fixed-dimension search does not mind
/// their size. With few integer variables the two take turns of growing length, measured in work
/// so that runs repeat exactly, and share their solutions. The first to finish gives the proof.
class BilevelSearch {
public:
    BilevelSearch(const Problem& problem, const Question& question, Run& run);

    /// Continues until the search is complete, it is settled whether a solution lies below
    /// `target`, or a limit is reached.
    void run(const std::optional<Value>& target = {});
    /// Whether a solution lies below `target`; empty at a limit.
    std::optional<bool> ask(const Value& target);

    /// A solution that is known to be one.
    void offer(const Incumbent& solution);

    /// The tree that has proved the most. It also has the best solution.
    Tree& tree();
    /// One or two; branch and cut comes first.
    [[nodiscard]] const std::vector<Route>& routes() const { return routes_; }
    /// By route.
    [[nodiscard]] std::vector<Tree*> trees() const;
    [[nodiscard]] Search& contender(int index) const { return *contenders_[index]; }
    [[nodiscard]] bool is_polynomial() const { return is_polynomial_; }
    [[nodiscard]] const Hearing& hearing() const { return hearing_; }

private:
    void enter(Route route, Goal goal, const Question& question);
    std::optional<bool> known_answer(const Value& target);
    void take_turn(const std::optional<Value>& target);

    Run& run_;
    Hearing hearing_;
    bool is_polynomial_;
    std::vector<Route> routes_;
    std::vector<std::unique_ptr<Search>> contenders_;  ///< One for each route.
};

}  // namespace bicert
