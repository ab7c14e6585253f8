// Every verdict must be right, name its cause, and come with a certificate that backs it.
#include <map>
#include <sstream>

#include "audit/claim_readers.hpp"
#include "bicert_check/check.hpp"
#include "formats/scratch.hpp"
#include "reference/random_models.hpp"
#include "reference/statement.hpp"

namespace bicert::test {
namespace {

const std::string moore_bard = BICERT_SOURCE_DIR "/examples/moore-bard.mps";
const std::string paper_example = BICERT_SOURCE_DIR "/examples/paper.bilevel";

/// Returns the certificate.
std::string require_backed(const Audit& outcome) {
    std::stringstream text;
    outcome.result.certificate.value().write(text);
    const bicert_check::Verdict checked = bicert_check::check(text);
    BOOST_REQUIRE_MESSAGE(checked.verified, checked.line << ": " << checked.reason << '\n'
                                                         << text.str());
    BOOST_CHECK_EQUAL(checked.audit_verdict, to_string(outcome.verdict));
    BOOST_CHECK_EQUAL(checked.status, to_string(outcome.result.status));
    BOOST_CHECK(!outcome.reason.empty());
    return text.str();
}

Audit check_audit(const LoadedModel& about, const std::string& claim, Verdict verdict,
                  const std::string& reason, const Options& options = {}) {
    Audit outcome = audit(about.model, parse_claim(Source("claim", claim), about), options);
    BOOST_CHECK_MESSAGE(outcome.verdict == verdict && contains(outcome.reason, reason),
                        claim << " is " << to_string(outcome.verdict) << ": " << outcome.reason);
    require_backed(outcome);
    return outcome;
}

LoadedModel native_model(const std::string& text) {
    return {parse_model(text), {}, {}, {}, {}};
}

/// A true claim about the model, often spoilt.
Claim random_claim(const Model& model, testing::Random& random) {
    using enum Claim::Kind;
    const Result result = solve(model);
    const auto near = [&random](const Rational& value) {
        const Rational shift = random.percent(20) ? Rational(random.between(-4, 4), 2) : Rational();
        return ClaimedNumber{value + shift, Rational(random.one_of({0, 0, 1, 5, 15}), 10)};
    };
    Claim claim;
    claim.kind = random.one_of({optimal, optimal, optimal, feasible, feasible, infeasible,
                                unbounded, infeasible_or_unbounded});
    if (random.percent(70)) claim.value = near(result.value.value_or(Rational()));
    if (random.percent(70)) {
        for (const Rational& value :
             result.solution.value_or(std::vector<Rational>(model.variables.size()))) {
            claim.point.push_back(random.percent(90) ? std::optional(near(value)) : std::nullopt);
        }
    }
    return claim;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(verdicts)

using enum Verdict;

BOOST_AUTO_TEST_CASE(each_cause_is_named) {
    const LoadedModel model = read_model(moore_bard);
    check_audit(model, "=obj= -22\nz 2\nx 2", confirmed, "the optimum is -22");
    check_audit(model, "-22.0", confirmed, "the optimum is -22");
    check_audit(model, "status: feasible\nz 8\nx 1", confirmed,
                "objective -18; the optimum is -22");
    check_audit(model, "z 8\nx 1", refuted, "another point is better, with objective -22");
    check_audit(model, "z 0\nx 2", refuted, "the follower's row 'r1' is broken by 10");
    check_audit(model, "z 2\nx 6", refuted, "the bound on 'x' is broken by 1");
    check_audit(model, "z 2.5\nx 2", refuted, "'z' must be an integer");
    check_audit(model, "=obj= -23\nz 2\nx 2", refuted,
                "the objective at the point is -22, not -23");
    check_audit(model, "-42", refuted, "no bilevel feasible point is that good");
    check_audit(model, "infeasible", refuted, "not infeasible after all");
    check_audit(model, "unbounded", refuted, "not unbounded");
    check_audit(model, "infeasible or unbounded", refuted, "neither infeasible nor unbounded");
    const Audit high_point = check_audit(model, "z 2\nx 4", refuted, "would rather play x = 2");
    BOOST_CHECK(high_point.response == (std::vector<Rational>{2, 2}));

    const std::string leader_only = R"({"status": "optimal", "upper_level_decisions": {"z": 2}})";
    check_audit(model, leader_only, confirmed, "the optimum is -22");
    check_audit(model, replaced(leader_only, "2", "8"), refuted, "no optimal point");
    check_audit(model, replaced(leader_only, "2", "0"), refuted, "no feasible response");
}

BOOST_AUTO_TEST_CASE(an_infimum_is_no_optimum) {
    const LoadedModel model = read_model(paper_example);
    const std::string infimum = "-1 is an infimum that no point attains";
    check_audit(model, "-1", refuted, infimum);
    check_audit(model, "z 0.001\nx 1", refuted, infimum);
    check_audit(model, "z 0\nx 1", refuted,
                "x = 0, which takes its objective from 1 to 0; " + infimum);
    check_audit(model, "z 0.00\nx 1", refuted,
                "as the point is printed, the follower would rather");
    check_audit(model, "status feasible\nz 0.00\nx 1", confirmed, "within the room allowed");
}

BOOST_AUTO_TEST_CASE(the_exact_point_behind_rounded_digits) {
    const LoadedModel model = native_model(
        "leader\n integer z in [0, 2]\n maximize x + 1\nfollower\n real x >= 0\n maximize x\n 3 x "
        "<= z");
    const Audit outcome = check_audit(model, "=obj= 1.667\nz 2\nx 0.667", confirmed, "5/3");
    BOOST_CHECK(outcome.witness == (std::vector<Rational>{2, Rational(2, 3)}));
    check_audit(model, "z 2\nx 0.668", refuted, "is broken by 1/250");
    check_audit(model, "z 2\nx 0.666", refuted, "would rather play x = 2/3");
    check_audit(model, "1.666", refuted, "another point is better");
    check_audit(model, "1.668", refuted, "that good");
}

BOOST_AUTO_TEST_CASE(infeasible_and_unbounded_models) {
    const LoadedModel empty = native_model("leader\n x >= 1\nfollower\n binary x\n minimize x");
    check_audit(empty, "infeasible", confirmed, "the model is infeasible");
    check_audit(empty, "0", refuted, "the model is infeasible");
    const LoadedModel endless =
        native_model("leader\n real z >= 0\n maximize z\nfollower\n binary x");
    check_audit(endless, "unbounded", confirmed, "the model is unbounded");
    check_audit(endless, "z 1000", refuted, "the model is unbounded");
}

BOOST_AUTO_TEST_CASE(a_limit_leaves_the_claim_undecided) {
    Options options;
    const std::atomic<bool> stop = true;
    options.cancel = &stop;
    check_audit(read_model(moore_bard), "-22", undecided, "stopped before the model", options);
}

BOOST_AUTO_TEST_CASE(random_claims_agree_with_brute_force) {
    std::map<Verdict, int> seen;
    for (std::uint64_t seed = 0; seed < testing::setting("BICERT_AUDITS", 300); ++seed) {
        BOOST_TEST_CONTEXT("seed " << seed) {
            testing::Random random(seed);
            const Model model =
                random.one_of({testing::integer_follower_model, testing::integer_linked_model,
                               testing::real_linked_model})(random);
            Options options;
            if (random.percent(30)) options.node_limit = random.below(4);
            const Claim claim = random_claim(model, random);
            const Audit outcome = audit(model, claim, options);
            if (claim.kind == Claim::Kind::infeasible_or_unbounded && outcome.verdict == refuted) {
                BOOST_CHECK(outcome.result.lower && outcome.result.upper);
            }
            const testing::Statement statement = testing::read_statement(require_backed(outcome));
            BOOST_CHECK(testing::is_true_verdict(statement, testing::brute_force(model)));
            BOOST_CHECK(options.node_limit || outcome.verdict != undecided);
            ++seen[outcome.verdict];
        }
    }
    BOOST_CHECK_EQUAL(seen.size(), 3);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::test
