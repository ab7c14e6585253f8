// No setting may change an answer.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <utility>

#include "formats/scratch.hpp"
#include "property/harness.hpp"
#include "reference/blocking_models.hpp"
#include "reference/linear_models.hpp"
#include "reference/near_miss.hpp"
#include "reference/random_models.hpp"
#include "reference/structured_models.hpp"

namespace bicert::testing {
namespace {

/// Walks the solver's own table, so that each new parameter and technique takes part.
Options random_settings(Random& random, bool may_skip_lattice) {
    Options options = patient_options();
    const std::size_t chance = random.one_of({0, 10, 40});
    for (const ParameterInfo& parameter : parameters()) {
        if (parameter.name == "lattice_dimensions" || !random.percent(chance)) continue;
        const double usual = parameter.default_value;
        const double value = random.one_of({0.0, 1.0, std::floor(usual / 8), std::ceil(4 * usual)});
        options.settings.emplace_back(
            parameter.name, std::to_string(std::clamp(value, parameter.least, parameter.greatest)));
    }
    // Models this small would never outlast the trial.
    options.settings.emplace_back("trial_work", random.one_of({"0", "0", "0", "0.02"}));
    if (may_skip_lattice) options.settings.emplace_back("lattice_dimensions", "0");
    options.threads = random.percent(10) ? 2 : 1;
    options.certificate = random.percent(70);
    return options;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(settings)

BOOST_AUTO_TEST_CASE(every_family_agrees_with_the_reference) {
    using Family = Model (*)(Random&);
    for_each_seed(250, [](Random& random) {
        const Family family = random.one_of<Family>(
            {integer_follower_model, integer_linked_model, real_linked_model, unbounded_real_model,
             nasty_model, interdiction_model, midsize_model, linear_follower_model,
             mixed_follower_model, shortest_path_model, max_flow_model, capacity_model,
             implication_model, conflict_model});
        Model model = family(random);
        for (int k = random.one_of({0, 0, 1, 2}); k > 0; --k) model = near_miss(model, random);
        const bool may_skip_lattice = family != nasty_model && family != unbounded_real_model;
        return outcome(
            solve_fully(model, brute_force(model), random_settings(random, may_skip_lattice)));
    });
}

BOOST_AUTO_TEST_CASE(structured_models_agree_with_the_reference) {
    for_each_seed(100, [](Random& random) {
        const Model model = structured_model(random, random.between(6, 11), 0);
        return outcome(solve_fully(model, brute_force(model), random_settings(random, true)));
    });
}

/// These are beyond the reference, so the checker is the judge.
BOOST_AUTO_TEST_CASE(larger_models_are_proved_also_when_stopped) {
    for_each_seed(60, [](Random& random) {
        const Model model =
            structured_model(random, random.between(15, 45), random.one_of({0, 15}));
        Options options = random_settings(random, true);
        const bool also_without = !std::exchange(options.certificate, true);
        const Result whole = solve(model, options);
        expect(whole.status != Status::limit, "there is no answer", model);
        expect_verified(model, whole);
        if (also_without) {
            Options without = options;
            without.certificate = false;
            const Result again = solve(model, without);
            expect(again.status == whole.status && again.value == whole.value,
                   "the answer differs without a certificate", model);
        }
        // At an arbitrary moment: in presolve, in a lemma, or in a nested search.
        options.time_limit = whole.seconds * random.between(0, 100) / 100;
        const Result stopped = solve(model, options);
        expect(!proves_nothing(stopped), "the limit proves nothing", model);
        expect_verified(model, stopped);
        return to_string(whole.status) + ", then " + to_string(stopped.status);
    });
}

/// Each run has other settings, and each stop a certificate of its own.
BOOST_AUTO_TEST_CASE(a_search_in_slices_ends_as_one_in_one_piece) {
    using Family = Model (*)(Random&);
    for_each_seed(60, [](Random& random) {
        const auto structured = [](Random& own) { return structured_model(own, 25, 10); };
        const Family family = random.one_of<Family>(
            {structured, integer_follower_model, real_linked_model, unbounded_real_model,
             interdiction_model, midsize_model, linear_follower_model, mixed_follower_model,
             shortest_path_model, conflict_model});
        const Model model = family(random);
        const Result whole = solve(model, patient_options());
        const test::Scratch scratch;
        const bool with_proof = random.percent(80);
        std::vector<Result> stops;
        while (stops.empty() || stops.back().status == Status::limit) {
            Options options =
                random_settings(random, family != unbounded_real_model && random.percent(60));
            options.certificate = with_proof;
            options.checkpoint = scratch.folder / "checkpoint";
            options.checkpoint_every = random.one_of({0, 300});
            if (stops.size() < 6) options.node_limit = random.between(1, 2 << stops.size());
            stops.push_back(solve(model, options));
            expect(stops.size() <= 7, "there is no answer", model);
        }
        // The later runs must have left the earlier proofs in the file alone.
        for (const Result& stop : stops) {
            if (with_proof) expect_verified(model, stop);
        }
        expect(stops.back().status == whole.status && stops.back().value == whole.value,
               "the answer differs", model);
        return std::to_string(stops.size()) + " runs";
    });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::testing
