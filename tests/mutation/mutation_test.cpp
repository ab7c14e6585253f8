// Damages valid certificates and their models. Whatever bicert-check still verifies must be true,
// and bicert-check-proved must agree with it on every certificate, if scripts/prove has built it.
//
// BICERT_TEST_COUNT sets the number of mutants and BICERT_TEST_SEED the seed of the first.
#include <sys/wait.h>

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cctype>
#include <cstdlib>
#include <fstream>
#include <map>
#include <set>
#include <sstream>

#include "bicert/files.hpp"
#include "mutation/corpus.hpp"
#include "mutation/damage.hpp"
#include "reference/run_checker.hpp"
#include "reference/statement.hpp"

namespace bicert::testing {
namespace {

/// Mutants are drawn from one corpus for this many seeds, and reach the proved checker together.
constexpr std::uint64_t batch_size = 2000;
constexpr int most_reports = 5;

constexpr const char* proved_checker = BICERT_BIN_DIR "/bicert-check-proved";

/// The JSON object of bicert-check-proved for each certificate; none if it is not built.
std::vector<std::string> proved_verdicts(const std::vector<Submission>& submissions) {
    if (!std::filesystem::exists(proved_checker)) return {};
    std::ostringstream batch;
    for (const Submission& submission : submissions) {
        batch << submission.certificate.size() << '\n' << submission.certificate;
    }
    const std::filesystem::path output = write_scratch_file("verdicts", "");
    std::ostringstream command;
    command << std::filesystem::path(proved_checker) << " --batch "
            << write_scratch_file("batch", batch.str()) << " > " << output;
    const int status = std::system(command.str().c_str());
    BOOST_REQUIRE(WIFEXITED(status) && WEXITSTATUS(status) <= 1);
    std::vector<std::string> verdicts;
    std::ifstream in(output);
    for (std::string line; std::getline(in, line);) {
        verdicts.push_back(line);
    }
    BOOST_REQUIRE(verdicts.size() == submissions.size());
    return verdicts;
}

/// Whether both verify, with the same status, values, claim and verdict. The proved checker's
/// object starts with the members of the other's.
bool both_verify(const bicert_check::Verdict& verdict, const std::string& proved) {
    const std::string json = to_json(verdict);
    return verdict.verified && proved.starts_with(json.substr(0, json.size() - 1) + ',');
}

// The next two give one of the tally's phrases. Those in capitals are failures.

std::string compare_checkers(const std::string& certificate, const std::string& proved) {
    const bicert_check::Verdict verdict = run_checker(certificate, std::nullopt);
    if (both_verify(verdict, proved)) return "certificates verified by both";
    if (verdict.verified) return "DISAGREED";
    if (proved.starts_with(R"({"verified": false)")) return "certificates rejected by both";
    Lines lines = split_lines(certificate);
    drop_trace(lines);
    return both_verify(run_checker(join_lines(lines), std::nullopt), proved)
               ? "certificates verified by both but for the trace"
               : "DISAGREED";
}

std::string compare_with_truth(const Submission& mutant) {
    if (!run_checker(mutant.certificate, mutant.model).verified) return "mutants rejected";
    const Statement statement = read_statement(mutant.certificate);
    if (!enumerable(statement.model)) return "mutants verified, beyond the reference";
    const auto has_status = [&statement](const Model& model, const Truth& truth) {
        return is_true_status(model, truth, statement.status, statement.value);
    };
    const Truth truth = brute_force(statement.model);
    bool holds = has_status(statement.model, truth) && is_true_verdict(statement, truth);
    if (mutant.model) {
        const Model model = parse_model(*mutant.model);
        holds = holds && has_status(model, brute_force(model));
    }
    return holds ? "mutants verified, and true" : "VERIFIED AND FALSE";
}

std::string shown(const Submission& submission) {
    return to_json(run_checker(submission.certificate, submission.model)) + '\n' +
           submission.certificate + "\nmodel:\n" + submission.model.value_or("none");
}

void expect_verified(const std::vector<Submission>& submissions) {
    for (const Submission& submission : submissions) {
        BOOST_TEST(run_checker(submission.certificate, submission.model).verified,
                   shown(submission));
    }
    const std::vector<std::string> proved = proved_verdicts(submissions);
    for (std::size_t k = 0; k < proved.size(); ++k) {
        BOOST_TEST(both_verify(run_checker(submissions[k].certificate, std::nullopt), proved[k]),
                   proved[k] << '\n'
                             << shown(submissions[k]));
    }
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_stored_certificates_are_verified) {
    const std::vector<Submission> stored = stored_certificates("");
    BOOST_TEST(!stored.empty());
    expect_verified(stored);
}

BOOST_AUTO_TEST_CASE(the_corpus_is_valid_and_uses_every_kind_of_line) {
    const std::vector<Submission> corpus = make_corpus(0);
    expect_verified(corpus);
    std::set<std::string> words;
    for (const Submission& submission : corpus) {
        for (const auto& line : split_lines(submission.certificate)) {
            words.insert(line.begin(), line.end());
        }
    }
    for (const char* word :
         {"optimal", "unattained", "infeasible", "unbounded", "limit",  "denominator", "query",
          "point",   "approach",   "ray",        "cell",      "vertex", "bound",       "false",
          "gives",   "bounds",     "round",      "suppose",   "define", "at",          "by",
          "case",    "conclude",   "cutoff",     "forget",    "claim",  "value",       "within",
          "witness", "exclude",    "confirmed",  "refuted",   "slack"}) {
        BOOST_TEST(words.contains(word), "no certificate has the word " << word);
    }
}

BOOST_AUTO_TEST_CASE(the_checkers_agree_and_verify_nothing_false) {
    std::uint64_t seed = setting("BICERT_TEST_SEED", 0);
    const std::uint64_t end = seed + setting("BICERT_TEST_COUNT", batch_size);
    std::map<std::string, int> tally;
    int reports = 0;
    while (seed < end && reports < most_reports) {
        const std::uint64_t first_seed = seed;
        const std::vector<Submission> corpus = make_corpus(seed / batch_size);
        std::vector<Submission> mutants;
        std::vector<bool> certificate_is_damaged;  // and not just the model
        for (; seed < end && seed / batch_size == first_seed / batch_size; ++seed) {
            Random random(seed);
            const Submission& original = corpus[random.below(corpus.size())];
            mutants.push_back(damaged(original, random));
            certificate_is_damaged.push_back(mutants.back().certificate != original.certificate);
        }
        const std::vector<std::string> proved = proved_verdicts(mutants);
        for (std::size_t k = 0; k < mutants.size(); ++k) {
            BOOST_TEST_INFO_SCOPE("BICERT_TEST_SEED=" << first_seed + k << " BICERT_TEST_COUNT=1");
            const auto count = [&](const std::string& phrase, const std::string& detail) {
                ++tally[phrase];
                if (std::isupper(phrase.front()) != 0 && ++reports <= most_reports) {
                    BOOST_ERROR(phrase << '\n' << detail << '\n' << shown(mutants[k]));
                }
            };
            count(compare_with_truth(mutants[k]), "");
            if (!proved.empty() && certificate_is_damaged[k]) {
                count(compare_checkers(mutants[k].certificate, proved[k]), proved[k]);
            }
        }
    }
    BOOST_TEST(!tally.empty());
    for (const auto& [phrase, times] : tally) {
        BOOST_TEST_MESSAGE(times << " " << phrase);
    }
}

}  // namespace bicert::testing
