#include <boost/test/unit_test.hpp>

#include "formats/scratch.hpp"
#include "solver/support.hpp"

namespace bicert::testing {
namespace {

const std::string paper_example = R"(
    leader
      real z in [0, 1]
      minimize z - x
    follower
      integer x in [0, 1]
      minimize x
      x >= z)";

Options by_method(Method method) {
    Options options;
    options.method = method;
    return options;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(solving)

BOOST_AUTO_TEST_CASE(the_paper_example_is_approached_within_any_epsilon) {
    for (const Method method : {Method::branch, Method::bisect}) {
        Options options = by_method(method);
        options.epsilon = parse_rational("1e-1000");
        const Result result = solve_and_verify(paper_example, options);
        BOOST_CHECK(result.status == Status::unattained && result.value == Rational(-1));
        BOOST_CHECK(result.objective > Rational(-1) && result.objective <= options.epsilon - 1);
    }
}

BOOST_AUTO_TEST_CASE(an_optimal_cell_gives_its_barycenter) {
    // Every z in [0, 1]² with z1 + z2 <= 1 and z1 > 0 is optimal: a triangle less one side.
    const Result result = solve_and_verify(R"(
        leader
          real z1, z2 in [0, 1]
          maximize x
          z1 + z2 <= 1
        follower
          integer x in [0, 5]
          minimize x
          x >= z1)");
    BOOST_CHECK((result.solution == std::vector<Rational>{{1, 3}, {1, 3}, 1}));
    BOOST_CHECK_EQUAL(lines_starting(result, "vertex"), 3);
}

BOOST_AUTO_TEST_CASE(a_leader_that_runs_away_gets_a_ray) {
    const Result result = solve_and_verify(R"(
        leader
          integer z >= 0
          maximize z - x
        follower
          integer x >= 0
          minimize x
          3 x >= z)");
    BOOST_CHECK((result.status == Status::unbounded && result.ray == std::vector<Rational>{3, 1}));
}

BOOST_AUTO_TEST_CASE(the_ray_of_a_large_unbounded_follower_moves_no_leader) {
    std::ostringstream model;
    model << "leader\nbinary z\nfollower\nreal x0 >= 0\nmaximize x0\n";
    for (int j = 1; j < 200; ++j)
        model << "real x" << j << " >= 0\nx" << j << " - x" << j - 1 << " >= z\n";
    BOOST_CHECK(solve_and_verify(model.str()).status == Status::infeasible);
}

BOOST_AUTO_TEST_CASE(bisect_refuses_a_real_follower_and_points_to_the_default) {
    const Model model = parse_model("follower\nreal x in [0, 1]\nminimize x");
    BOOST_CHECK_EXCEPTION(solve(model, by_method(Method::bisect)), std::invalid_argument,
                          [](const auto& error) {
                              return std::string(error.what()).find("'auto'") != std::string::npos;
                          });
}

BOOST_AUTO_TEST_CASE(bisect_hands_an_unbounded_region_to_the_default_and_says_so) {
    const Result result = solve_and_verify(
        "leader\ninteger z in [0, 5]\nminimize z - 2 x\nfollower\ninteger x >= 0\nminimize x\nx >= "
        "z",
        by_method(Method::bisect));
    BOOST_CHECK(result.value == Rational(-5));
    BOOST_CHECK(result.notes.at(0).find("'auto' instead") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_limit_names_the_unbounded_variables) {
    Options options;
    options.node_limit = 1;
    const Result result = solve_and_verify(
        "leader\ninteger z in [0, 5]\nminimize z - 2 x\nfollower\ninteger x, y >= 0\nminimize x + "
        "y\nx + y >= z\nx - 2 y >= -9\n3 y - x >= -9",
        options);
    BOOST_REQUIRE(result.status == Status::limit);
    BOOST_CHECK(result.notes.at(0).ends_with("do not bound these variables: x, y"));
}

BOOST_AUTO_TEST_CASE(models_without_variables_or_with_empty_ranges_are_answered) {
    BOOST_CHECK(solve_and_verify("leader\nminimize 3").value == Rational(3));
    BOOST_CHECK(solve_and_verify("leader\n0 >= 1").status == Status::infeasible);
    BOOST_CHECK(solve_and_verify("follower\ninteger x in [0.2, 0.8]").status == Status::infeasible);
    BOOST_CHECK(solve_and_verify("leader\nreal z in [2, 1]").status == Status::infeasible);
    BOOST_CHECK(solve_and_verify("leader\nreal z free\nminimize z").status == Status::unbounded);
}

BOOST_AUTO_TEST_CASE(a_decision_unpacks_into_its_answer_and_its_point) {
    const Model model = parse_model(paper_example);
    auto [answer, point] = decide(model, Rational(-1, 2));
    BOOST_CHECK(answer == Answer::yes && point.size() == 2);
    const Decision at_infimum = decide(model, Rational(-1));
    const auto& [denial, none] = at_infimum;
    BOOST_CHECK(denial == Answer::no && none.empty() && at_infimum.certificate);
}

BOOST_AUTO_TEST_CASE(one_thread_repeats_byte_for_byte) {
    const std::string model = knapsack_interdiction(16);
    for (const char* trial : {"1000", "1"}) {
        Options options;
        options.settings = {{"trial_work", trial}};
        BOOST_CHECK(certificate_text(solve_and_verify(model, options)) ==
                    certificate_text(solve_and_verify(model, options)));
    }
}

BOOST_AUTO_TEST_CASE(a_cancelled_run_still_proves_a_bound) {
    const std::atomic<bool> cancel = true;
    Options options;
    options.cancel = &cancel;
    const Result result = solve_and_verify(knapsack_interdiction(20), options);
    BOOST_CHECK(result.status == Status::limit && result.lower.has_value());
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(threads)

BOOST_AUTO_TEST_CASE(several_threads_join_one_proof_of_the_same_value) {
    const std::string model = knapsack_interdiction(18);
    Options options;
    options.settings = {{"trial_work", "0"}};  // The trial has only one thread.
    const Result alone = solve_and_verify(model, options);
    BOOST_REQUIRE_GT(alone.nodes, 1000U);
    for (const unsigned threads : {2U, 5U}) {
        options.threads = threads;
        BOOST_CHECK(solve_and_verify(model, options).value == alone.value);
        const test::Scratch scratch;
        Options slice = options;
        slice.checkpoint = scratch.folder / "checkpoint";
        slice.checkpoint_every = 0;
        slice.node_limit = alone.nodes / 4;
        const Result stopped = solve_and_verify(model, slice);
        BOOST_CHECK(stopped.lower && stopped.lower <= alone.value &&
                    (!stopped.upper || stopped.upper >= alone.value));
        slice.node_limit.reset();
        BOOST_CHECK(solve_and_verify(model, slice).value == alone.value);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::testing
