// The reference itself, on models whose answers are known and on changes that keep them.
#include <boost/test/unit_test.hpp>

#include "bicert/files.hpp"
#include "property/harness.hpp"
#include "reference/native_text.hpp"
#include "reference/random_models.hpp"
#include "reference/transforms.hpp"

namespace bicert::testing {
namespace {

std::string answer_to(const Model& model) {
    const Truth truth = brute_force(model);
    return to_string(truth.status) + ' ' + text_of(truth.value);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reference)

BOOST_AUTO_TEST_CASE(knows_the_papers_example) {
    const Model model = parse_model(
        "leader\n real z in [0, 1]\n minimize z - x\n"
        "follower\n integer x in [0, 1]\n minimize x\n x >= z\n");
    BOOST_TEST(answer_to(model) == "unattained -1");
    BOOST_TEST(bilevel_feasible(model, {Rational(1, 9), Rational(1)}));
    BOOST_TEST(!bilevel_feasible(model, {Rational(0), Rational(1)}));
}

BOOST_AUTO_TEST_CASE(knows_the_example_of_moore_and_bard) {
    BOOST_TEST(answer_to(parse_model(
                   "leader\n integer z in [0, 10]\n minimize -z - 10 x\n"
                   "follower\n integer x in [0, 5]\n minimize x\n -25 z + 20 x <= 30\n"
                   " z + 2 x <= 10\n 2 z - x <= 15\n 2 z + 10 x >= 15\n")) == "optimal -22");
}

BOOST_AUTO_TEST_CASE(knows_unbounded_levels) {
    const std::string leader =
        "leader\n real z >= 0\n maximize y\nfollower\n real y >= 0\n y >= z\n";
    BOOST_TEST(answer_to(parse_model(leader + "minimize y\n")) == "unbounded 0");
    BOOST_TEST(answer_to(parse_model(leader + "maximize y\n")) == "infeasible 0");
    BOOST_TEST(answer_to(parse_model(leader + "minimize y\nleader\n z <= 7/2\n")) == "optimal 7/2");
}

BOOST_AUTO_TEST_CASE(ignores_scale_and_order) {
    for_each_seed(60, [](Random& random) {
        const Model model =
            random.percent(50) ? real_linked_model(random) : unbounded_real_model(random);
        const Model twin = permuted(with_rows_scaled(with_follower_negated(model), random), random);
        expect(answer_to(model) == answer_to(twin), "the reference contradicts itself", model);
        return to_string(brute_force(model).status);
    });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::testing
