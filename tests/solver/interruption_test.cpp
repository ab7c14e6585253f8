// A budget of work interrupts a search as a time limit does, but at a moment that repeats.
#include <boost/test/unit_test.hpp>

#include "methods/bilevel_search.hpp"
#include "proof/certificate.hpp"
#include "reference/blocking_models.hpp"
#include "reference/linear_models.hpp"
#include "reference/native_text.hpp"
#include "reference/random_models.hpp"
#include "reference/run_checker.hpp"
#include "solver/support.hpp"

namespace bicert::testing {
namespace {

struct Stop {
    std::string certificate;  ///< Of the lower bound alone.
    double work = 0;
};

Stop stop_after(double work, bool goes_on, const Model& model, const Parameters& parameters) {
    const Problem problem(model);
    Run run;
    run.parameters = parameters;
    BilevelSearch search(problem, {problem.objective, {}, true, 1}, run);
    {
        const Budget budget(run.context(), work);
        search.contender(0).run();
    }
    if (goes_on) search.contender(0).run();
    Tree& tree = search.contender(0).tree();
    CertificateParts parts;
    parts.model = std::make_shared<const Model>(model);
    if (const std::optional<Value> bound = tree.lower_bound()) {
        parts.lower = problem.objective.unscale(bound->number);
    } else if (tree.is_complete() && !tree.ray()) {
        parts.status = Status::infeasible;
    }
    parts.bound = tree.seal();
    std::ostringstream text;
    Certificate(std::make_shared<const CertificateParts>(std::move(parts))).write(text);
    return {text.str(), static_cast<double>(run.context().work())};
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_search_interrupted_at_any_moment_proves_its_bound_and_can_go_on) {
    const std::uint64_t first = setting("BICERT_TEST_SEED", 1);
    for (std::uint64_t seed = first; seed < first + setting("BICERT_TEST_COUNT", 40); ++seed) {
        Random random(seed);
        const std::string text = native_text(
            random.one_of({midsize_model, interdiction_model, real_linked_model,
                           mixed_follower_model, shortest_path_model, conflict_model})(random));
        const Model model = parse_model(text);
        Parameters parameters;
        parameters.trial_work = random.one_of({0, 150});
        // A shallow dive leaves subtrees behind long before it ends.
        parameters.dive_depth = random.one_of({1, 2, 300});
        const double whole = stop_after(1e12, false, model, parameters).work;
        for (int part = 0; part < 20; ++part) {
            const Stop stop = stop_after(whole * part / 20, random.percent(50), model, parameters);
            const bicert_check::Verdict verdict = run_checker(stop.certificate, text);
            BOOST_REQUIRE_MESSAGE(verdict.verified,
                                  "seed " << seed << ", part " << part << ": " << verdict.reason);
        }
    }
}

}  // namespace bicert::testing
