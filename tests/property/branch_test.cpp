// The default method against the reference, family by family.
#include <algorithm>
#include <boost/test/unit_test.hpp>

#include "property/harness.hpp"
#include "reference/blocking_models.hpp"
#include "reference/near_miss.hpp"
#include "reference/random_models.hpp"
#include "reference/transforms.hpp"

namespace bicert::testing {
namespace {

using Family = Model (*)(Random&);

void compare_family(std::uint64_t count, Family family, unsigned threads = 1) {
    for_each_seed(count, [&](Random& random) {
        const Model model = family(random);
        Options options = patient_options();
        options.threads = threads;
        if (threads > 1) options.settings = {{"trial_work", "0"}};  // The trial has one thread.
        options.epsilon = Rational(1, pow(Integer(10), random.one_of({0U, 2U, 6U, 40U})));
        return outcome(solve_fully(model, brute_force(model), options));
    });
}

/// The search need not end on these, but what it says at its limit must be true, and as a rule
/// it must say something.
void compare_endless(std::uint64_t count, KnownModel (*extend)(Model, Random&)) {
    int balance = 0;
    for_each_seed(count, [&](Random& random) {
        Model base =
            random.percent(60) ? integer_follower_model(random) : real_linked_model(random);
        const KnownModel known = extend(std::move(base), random);
        Options options = patient_options();
        options.node_limit = 2000;
        const Solved solved = solve_truly(known.model, known.truth, options);
        balance += proves_nothing(solved.result) ? -4 : 1;
        return outcome(solved);
    });
    BOOST_TEST(balance > 0);
}

Model small_model(Random& random) {
    return random.one_of<Family>({integer_follower_model, integer_follower_model,
                                  integer_linked_model, real_linked_model,
                                  unbounded_real_model})(random);
}

Model larger_model(Random& random) {
    return random.percent(60) ? midsize_model(random) : interdiction_model(random);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(branch)

BOOST_AUTO_TEST_CASE(integer_followers) {
    compare_family(300, integer_follower_model);
}

BOOST_AUTO_TEST_CASE(real_followers_with_integer_links) {
    compare_family(100, integer_linked_model);
}

BOOST_AUTO_TEST_CASE(real_followers_with_real_links) {
    compare_family(100, real_linked_model);
}

BOOST_AUTO_TEST_CASE(unbounded_real_variables) {
    compare_family(100, unbounded_real_model);
}

BOOST_AUTO_TEST_CASE(unbounded_integer_leaders) {
    compare_endless(30, with_endless_shift);
}

BOOST_AUTO_TEST_CASE(unbounded_integer_followers) {
    compare_endless(30, with_endless_follower);
}

BOOST_AUTO_TEST_CASE(nasty_numbers) {
    compare_family(120, nasty_model);
}

BOOST_AUTO_TEST_CASE(midsize) {
    compare_family(30, midsize_model);
}

BOOST_AUTO_TEST_CASE(interdiction) {
    compare_family(40, interdiction_model);
}

BOOST_AUTO_TEST_CASE(blocked_implications_and_conflicts) {
    for_each_seed(40, [](Random& random) {
        const Model model = random.percent(50) ? implication_model(random) : conflict_model(random);
        Options options = patient_options();
        if (random.percent(70)) options.settings = {{"trial_work", "0"}};
        return outcome(solve_fully(model, brute_force(model), options));
    });
}

BOOST_AUTO_TEST_CASE(near_misses_of_games) {
    for_each_seed(200, [](Random& random) {
        Model model =
            random.one_of<Family>({interdiction_model, shortest_path_model, max_flow_model,
                                   capacity_model, implication_model, conflict_model})(random);
        for (int k = random.one_of({1, 1, 2, 3}); k > 0; --k) model = near_miss(model, random);
        Options options = patient_options();
        options.settings = {{"lattice_dimensions", "0"},
                            {"trial_work", random.one_of({"0", "150"})}};
        return outcome(solve_fully(model, brute_force(model), options));
    });
}

BOOST_AUTO_TEST_CASE(two_threads) {
    compare_family(30, larger_model, 2);
}

BOOST_AUTO_TEST_CASE(node_limits) {
    for_each_seed(80, [](Random& random) {
        const Model model = random.percent(50) ? larger_model(random) : small_model(random);
        Options options = patient_options();
        options.node_limit = random.one_of({0, 1, 2, 3, 5, 10, 30});
        options.threads = random.one_of({1U, 1U, 2U});
        return outcome(solve_truly(model, brute_force(model), options));
    });
}

BOOST_AUTO_TEST_CASE(skewed_lattices) {
    for_each_seed(30, [](Random& random) {
        Model model;
        while (std::ranges::count(model.variables, Level::follower, &Variable::level) < 2) {
            model = integer_follower_model(random);
        }
        const auto bits = static_cast<unsigned>(random.between(20, 60));
        Options options = patient_options();
        options.method = random.one_of({Method::automatic, Method::automatic, Method::bisect});
        return outcome(solve_fully(skewed(model, bits, random), brute_force(model), options));
    });
}

BOOST_AUTO_TEST_CASE(equivalent_models) {
    for_each_seed(50, [](Random& random) {
        const Model model = small_model(random);
        const Truth truth = brute_force(model);
        solve_fully(with_leader_negated(model), {truth.status, -truth.value, {}});
        solve_fully(with_follower_negated(model), truth);
        solve_fully(with_rows_scaled(model, random), truth);
        return outcome(solve_fully(permuted(model, random), truth));
    });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::testing
