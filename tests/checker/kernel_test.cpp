#include <boost/test/unit_test.hpp>
#include <fstream>
#include <sstream>

#include "support.hpp"

using namespace checker_tests;

BOOST_AUTO_TEST_SUITE(kernel)

BOOST_AUTO_TEST_CASE(rejects_with_the_line_and_the_reason) {
    for (const auto& group : {rejections(), large_rejections()}) {
        for (const Case& test : group) {
            BOOST_TEST_INFO_SCOPE(test.name);
            const auto verdict = check_bytes(test.text());
            BOOST_TEST(!verdict.verified);
            BOOST_TEST(verdict.reason == test.expected);
            BOOST_TEST(verdict.line == test.line());
        }
    }
}

BOOST_AUTO_TEST_CASE(accepts_valid_certificates) {
    for (const Case& test : acceptances()) {
        BOOST_TEST_INFO_SCOPE(test.name);
        const auto verdict = check_bytes(test.text());
        BOOST_TEST(verdict.verified, "line " << verdict.line << ": " << verdict.reason);
        BOOST_TEST(verdict.summary.substr(0, test.expected.size()) == test.expected);
    }
}

BOOST_AUTO_TEST_CASE(rejects_every_truncation) {
    const std::string text = lines(example());
    for (std::size_t size = 0; size + 1 < text.size(); ++size) {
        BOOST_TEST(!check_bytes(text.substr(0, size)).verified, "cut at " << size);
    }
}

BOOST_AUTO_TEST_CASE(verifies_the_examples_of_the_specification) {
    std::ostringstream contents;
    contents << std::ifstream(BICERT_SOURCE_DIR "/SPEC.md").rdbuf();
    const std::string spec = contents.str();
    const auto block_from = [&spec](const std::string& start) {
        const std::size_t first = spec.find(start);
        return spec.substr(first, spec.find("```", first) - first);
    };
    const Folder folder;
    const auto verdict = check_bytes(block_from("bicert-certificate 1\nproblem 2 1"),
                                     folder.write("example", block_from("# Example 1.1")));
    BOOST_TEST(
        to_json(verdict) ==
        R"({"verified": true, "status": "unattained", "value": "-1", "model_matched": true})");
    BOOST_TEST(to_json(check_bytes(block_from("bicert-certificate 2\nproblem"))) ==
               R"({"verified": true, "status": "optimal", "value": "1", "model_matched": false})");
}

BOOST_AUTO_TEST_CASE(verifies_beside_a_huge_side_that_no_step_needs) {
    BOOST_TEST(check_bytes(lines(huge_side("respond by 1;conclude 20;"))).verified);
}

BOOST_AUTO_TEST_CASE(nests_100000_scopes_with_responses) {
    constexpr std::size_t depth = 100'000;
    std::string opening;
    for (std::size_t k = 0; k < depth; ++k) {
        opening.append("suppose - 1:1 >= ").append(std::to_string(k)).append(";respond at 1;");
    }
    const auto verdict = check_bytes(
        lines(steps("cutoff 20 < 0;" + opening + repeat("conclude -;combine 20:1 false;", depth))));
    BOOST_TEST(verdict.verified, verdict.reason);
}

BOOST_AUTO_TEST_CASE(says_in_words_what_it_proved) {
    BOOST_TEST(check_bytes(lines(example())).summary ==
               "Verified: unattained. The infimum is -1: bilevel feasible points come arbitrarily "
               "close, and none attains it.\n"
               "Bilevel feasible point with objective -1/2 (zeros omitted):\n"
               "  leader:   z = 1/2\n"
               "  follower: x = 1\n"
               "Limit point (zeros omitted):\n"
               "  leader:   all zero\n"
               "  follower: x = 1\n"
               "Checked: 7 proof steps with 1 response (witness); the denominator bound 1; 2 "
               "search intervals; the barycenter of 2 vertices.\n"
               "Model: not checked. This is about the problem written in the certificate; give the "
               "model's files to compare.\n");
}

BOOST_AUTO_TEST_CASE(reports_an_audit_in_the_sense_of_the_model) {
    const auto verdict =
        check_bytes(lines(edit(small_unsolved("claim feasible;value 3 9/2;within 1 2 inf;witness" +
                                              small_point(2) + "verdict confirmed;"),
                               "minimize 0 0:1 1:1", "maximize 0 0:-1 1:-1")));
    BOOST_TEST(
        verdict.summary.find("Audit: the claim 'feasible' is confirmed.\n"
                             "  claimed: objective in [-9/2, -3]\n"
                             "  claimed: x in [2, inf]\n"
                             "Bilevel feasible point in the claimed ranges with objective -4") !=
            std::string::npos,
        verdict.summary);
    BOOST_TEST(to_json(verdict) ==
               R"({"verified": true, "status": "limit", "lower": null, "upper": null, )"
               R"("claim": "feasible", "claimed_lower": "-9/2", "claimed_upper": "-3", )"
               R"("claimed_ranges": [{"variable": "x", "lower": "2", "upper": null}], )"
               R"("verdict": "confirmed", "model_matched": false})");
}

BOOST_AUTO_TEST_CASE(reports_no_ranges_for_a_verdict_that_it_rejects) {
    const auto verdict =
        check_bytes(lines(small_unsolved("claim feasible;within 1 2 inf;verdict refuted;")));
    BOOST_TEST((!verdict.verified && verdict.claimed_ranges.empty()), to_json(verdict));
}

BOOST_AUTO_TEST_CASE(says_how_far_a_confirmed_point_is_from_the_optimum) {
    const auto verdict = check_bytes(lines(
        small_optimal("claim optimal;value 0 9;witness" + small_point(2) + "verdict confirmed;")));
    BOOST_TEST(
        verdict.summary.find("only within its ranges: its point is worse than the optimum by 2.") !=
            std::string::npos,
        verdict.summary);
}

BOOST_AUTO_TEST_CASE(writes_json) {
    const auto json = [](const std::string& text) { return to_json(check_bytes(lines(text))); };
    BOOST_TEST(
        json(small_limit()) ==
        R"({"verified": true, "status": "limit", "lower": "1", "upper": "4", "model_matched": false})");
    BOOST_TEST(json(unbounded()) ==
               R"({"verified": true, "status": "unbounded", "model_matched": false})");
    BOOST_TEST(json(infeasible()) ==
               R"({"verified": true, "status": "infeasible", "model_matched": false})");
    BOOST_TEST(
        json(";\"\\\xFF") ==
        R"({"verified": false, "line": 2, "reason": "expected 'bicert-certificate', found '\"\\%FF'"})");
}

BOOST_AUTO_TEST_CASE(keeps_names_from_forging_lines) {
    const auto verdict =
        check_bytes(lines(edit(small_optimal(), "variable z", "variable z%0AModel:%C3%A9")));
    BOOST_TEST(verdict.summary.find("z%0AModel:\xC3\xA9 = 1") != std::string::npos);
    const auto listed =
        check_bytes(lines(edit(small_optimal(), "variable z", "variable a%20=%205,%E2%80%A8z")));
    BOOST_TEST(listed.summary.find("a%20%3D%205%2C%E2%80%A8z = 1") != std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()
