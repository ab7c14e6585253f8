// `bicert audit` as a user runs it.
#include "bicert_check/check.hpp"
#include "cli/checker/process.hpp"
#include "formats/scratch.hpp"

namespace bicert::test {

struct AuditCommand : Scratch {
    const std::string examples = BICERT_SOURCE_DIR "/examples";
    const std::string model = examples + "/moore-bard.mps";
    const std::string output = (folder / "out").string();

    [[nodiscard]] cli::ProcessResult run(std::vector<std::string> words) const {
        words.insert(words.begin(), {BICERT_BIN_DIR "/bicert", "audit", "--quiet"});
        if (std::find(words.begin(), words.end(), "-o") == words.end()) {
            words.insert(words.end(), {"-o", output});
        }
        return cli::run_process(words);
    }
};

BOOST_FIXTURE_TEST_SUITE(command, AuditCommand)

BOOST_AUTO_TEST_CASE(exit_statuses) {
    BOOST_CHECK_EQUAL(run({model, "--value", "-22"}).status, 0);
    BOOST_CHECK_EQUAL(bicert_check::check_file(output, model).audit_verdict, "confirmed");
    BOOST_CHECK_EQUAL(run({model, "--value", "-22.1"}).status, 1);
    BOOST_CHECK_EQUAL(run({model, "--value", "-22.1", "--tolerance", "0.1"}).status, 0);
    BOOST_CHECK_EQUAL(run({model, "--value", "-22", "--node-limit", "0"}).status, 3);

    const std::string claim = put("claim.sol", "z 2\nx 2");
    for (const std::vector<std::string>& words :
         std::vector<std::vector<std::string>>{{model},
                                               {model, "--value", "low"},
                                               {model, "--value", "1", "--claim", claim},
                                               {model, "--value", "1", "--tolerance", "-1"},
                                               {model, "--claim", claim, "-o", claim},
                                               {examples, "--claim", claim}}) {
        BOOST_CHECK_EQUAL(run(words).status, 2);
    }
    BOOST_CHECK_EQUAL(get("claim.sol"), "z 2\nx 2");
}

BOOST_AUTO_TEST_CASE(words_and_json) {
    const std::string claim = put("claim.sol", "=obj= -42.0\nz 2\nx 4");
    BOOST_CHECK(contains(run({model, "--claim", claim}).output,
                         "+/-0.05 on the value, none on a variable"));
    const std::string json = run({model, "--claim", claim, "--json"}).output;
    BOOST_CHECK(contains(json, R"("verdict":"refuted")"));
    BOOST_CHECK(contains(json, R"("response":{"z":"2","x":"2"})"));
    BOOST_CHECK(contains(json, R"("claimed_value":"-42")"));
}

BOOST_AUTO_TEST_CASE(a_folder_gives_a_table) {
    put("moore-bard.res.json", R"({"status": "optimal", "objective_value": -22.0})");
    put("moore-bard-open.json", R"({"status": "open"})");
    const std::vector<std::string> words{examples, "--claim", folder, "--csv",
                                         folder / "table.csv"};
    BOOST_CHECK_EQUAL(run(words).status, 0);
    put("paper.sol", "z 0\nx 1");
    const cli::ProcessResult result = run(words);
    BOOST_CHECK_EQUAL(result.status, 1);
    BOOST_CHECK(contains(result.output, "1 confirmed, 1 none, 1 refuted"));
    BOOST_CHECK(
        contains(get("table.csv"),
                 "\nmoore-bard.res.json,moore-bard.mps,optimal,-22,confirmed,optimal,-22,"));
    BOOST_CHECK(contains(get("table.csv"), ",\"the follower would rather play x = 0, "));
    BOOST_CHECK_EQUAL(bicert_check::check_file(output + "/paper.sol.cert").audit_verdict,
                      "refuted");

    put("stray.sol", "z 0");
    BOOST_CHECK_EQUAL(run(words).status, 2);
    BOOST_CHECK(contains(get("table.csv"), "\nstray.sol,,,,error,"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::test
