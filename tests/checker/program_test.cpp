// bicert-check as a process: its output, its exit statuses, and its limits under a memory cap.
#include <sys/wait.h>

#include <array>
#include <boost/test/unit_test.hpp>
#include <cstdio>

#include "samples.hpp"
#include "support.hpp"

using namespace checker_tests;

namespace checker_tests {

// Sanitizers reserve terabytes of address space, so no cap can be set under them.
#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define CLANG_SANITIZER
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || defined(CLANG_SANITIZER)
constexpr bool can_cap_memory = false;
#else
constexpr bool can_cap_memory = true;
#endif

struct Shell : Folder {
    /// Runs a command line in the folder, and returns its output and then "exit STATUS".
    [[nodiscard]] std::string run(const std::string& command, int megabytes = 1000) const {
        const std::string cap =
            can_cap_memory ? "ulimit -v " + std::to_string(1000 * megabytes) + "; " : "";
        const std::string script = "cd '" + path() + "' && PATH='" BICERT_BIN_DIR "':$PATH && { " +
                                   cap + command + "; } 2>&1";
        FILE* const pipe = popen(script.c_str(), "r");
        std::string output;
        for (int c = 0; (c = std::fgetc(pipe)) != EOF;) output += static_cast<char>(c);
        const int status = pclose(pipe);
        return output + "exit " + std::to_string(WEXITSTATUS(status));
    }

    [[nodiscard]] std::string run_on(const std::string& certificate, int megabytes = 1000) const {
        write("c", certificate);
        return run("bicert-check c", megabytes);
    }
};

/// A problem of one row with these coefficients.
std::string one_row(const std::vector<std::string>& coefficients) {
    std::string variables;
    std::string row = "row r leader -inf 0";
    for (std::size_t j = 0; j < coefficients.size(); ++j) {
        variables.append("variable v").append(std::to_string(j)).append(" leader real 0 1;");
        row.append(" ").append(std::to_string(j)).append(":").append(coefficients[j]);
    }
    return lines("bicert-certificate 1;problem " + std::to_string(coefficients.size()) + " 1;" +
                 variables + row +
                 ";leader minimize 0;follower minimize;status limit -inf inf;end;");
}

}  // namespace checker_tests

BOOST_FIXTURE_TEST_SUITE(program, Shell)

BOOST_AUTO_TEST_CASE(progress_stays_apart_from_the_result) {
    write("bad", lines(edit(small_optimal(), "optimal 2", "optimal 1")));
    const auto slowly = [](const std::string& rest) {
        return "{ head -c 9 bad; sleep 2.5; tail -c +10 bad; } | bicert-check - " + rest + " & ";
    };
    const std::string output = run(slowly(">result 2>progress") + slowly(">mixed 2>&1") +
                                   slowly("--quiet >/dev/null 2>quiet") +
                                   "wait; cmp result mixed && cat quiet progress result");
    BOOST_CHECK_MESSAGE(output.starts_with("checking: ") &&
                            output.find(" s, 0 MB\nRejected: ") != std::string::npos,
                        output);
}

BOOST_AUTO_TEST_CASE(exits_0_only_for_a_verified_claim) {
    write("good", lines(small_optimal()));
    write("bad", lines(edit(small_optimal(), "optimal 2", "optimal 1")));
    write("model",
          "leader\ninteger z in [1, 3]\nminimize z + x\nfollower\ninteger x in [0, 3]\nminimize "
          "x\ncover: x >= z\n");
    write("other", native_sample);
    write("broken", "leader\nreal\n");
    BOOST_TEST(run("bicert-check good model")
                   .ends_with("Model: the certificate's problem matches model.\nexit 0"));
    BOOST_TEST(run("bicert-check --json good") ==
               R"({"verified": true, "status": "optimal", "value": "2", "model_matched": false})"
               "\nexit 0");
    BOOST_TEST(run("bicert-check bad") ==
               "Rejected: bad, line 9: the point has f = 2, but the status needs 1\nexit 1");
    BOOST_TEST(run("bicert-check good other")
                   .starts_with("Rejected: good, line 3: the certificate is not about other: "));
    BOOST_TEST(run("bicert-check good broken") ==
               "Rejected: broken, line 2: expected a name, found the end of the line\nexit 1");
    BOOST_TEST(run("cat good | bicert-check - model").ends_with("exit 0"));
    BOOST_TEST(run("cat model | bicert-check -- good /dev/stdin")
                   .ends_with("matches /dev/stdin.\nexit 0"));
    BOOST_TEST(run("bicert-check good >/dev/full") ==
               "bicert-check: cannot write to standard output\nexit 2");
}

BOOST_AUTO_TEST_CASE(says_what_it_assumed_and_rounded) {
    write("good", lines(small_optimal()));
    write("model",
          "leader\ninteger z in [1, 2.9999999999999996]\nminimize z + x\nfollower\ninteger x in "
          "[0, 3]\n"
          "minimize x + z\ncover: x >= z\n");
    const std::string rounded =
        "--numbers rounded changed 1 number, reading '2.9999999999999996' as 3.";
    const std::string dropped =
        "The leader's variables are dropped from the follower's objective: 'z'.";
    BOOST_TEST(run("bicert-check good model --numbers rounded")
                   .ends_with("Note: " + rounded + "\nNote: " + dropped + "\nexit 0"));
    BOOST_TEST(run("bicert-check --numbers=rounded good model --json")
                   .ends_with(R"("notes": [")" + rounded + R"(", ")" + dropped +
                              "\"], \"rounded_numbers\": 1}\nexit 0"));
    const std::string exact = run("bicert-check good model");
    BOOST_TEST((exact.find("it matches with --numbers rounded\nNote: ") != std::string::npos &&
                exact.ends_with("exit 1")),
               exact);
}

BOOST_AUTO_TEST_CASE(exits_2_for_missing_files_and_bad_usage) {
    write("good", lines(small_optimal()));
    write("m.mps", mps_sample);
    for (const auto& [arguments, message] : std::initializer_list<std::array<std::string, 2>>{
             {"missing", "cannot open missing: No such file or directory"},
             {".", "cannot open .: it is a folder"},
             {"good missing --json", "cannot open missing: No such file or directory"},
             {"good m.mps", "cannot open m.aux: there is no aux file beside the model"},
             {"good m.mps missing", "cannot open missing: No such file or directory"},
             {"good ''", "a file name is empty"},
             {"", "no certificate is given"},
             {"a b c d", "too many files"},
             {"good -h", "-h goes with no other argument"},
             {"'a\x1B[2K'", "cannot open a%1B[2K: No such file or directory"},
             {"good --numbers", "--numbers takes exact or rounded"},
             {"good --numbers near", "--numbers takes exact or rounded"},
             {"good --fast", "unknown option --fast"}}) {
        const std::string output = run("bicert-check " + arguments);
        BOOST_TEST((output.starts_with("bicert-check: " + message) && output.ends_with("exit 2")),
                   output);
    }
}

BOOST_AUTO_TEST_CASE(has_help_and_a_version) {
    BOOST_TEST(
        run("bicert-check --help")
            .ends_with("Example:\n  bicert-check moore90.cert moore90.mps.gz moore90.aux\nexit 0"));
    BOOST_TEST(run("bicert-check --version").ends_with("(certificate format 1 or 2)\nexit 0"));
}

BOOST_AUTO_TEST_CASE(limits_digits_and_computed_numbers) {
    const std::string longest(100'000, '9');
    BOOST_TEST(run_on(one_row({longest})).ends_with("exit 0"));
    BOOST_TEST(run_on(one_row({longest + "9"})) ==
               "Rejected: c, line 4: a number exceeds the limit of 100000 digits\nexit 1");
    // Numbers this close are nearly coprime, so the row's common denominator is their product.
    std::vector<std::string> fractions;
    for (const char last : {'1', '3', '7', '9'})
        fractions.push_back("1/" + longest.substr(1) + last);
    BOOST_TEST(run_on(one_row(fractions))
                   .ends_with("a computed number exceeds the limit of 1048576 bits\nexit 1"));
}

BOOST_AUTO_TEST_CASE(limits_the_memory_of_large_numbers) {
    std::vector<std::string> coefficients(15'000, "1");
    coefficients[0] = "1/" + std::string(100'000, '9');
    BOOST_TEST(run_on(one_row(coefficients))
                   .ends_with("large numbers exceed the limit of 500000000 bytes in all\nexit 1"));
    if (can_cap_memory) BOOST_TEST(run("bicert-check c", 100).ends_with("out of memory\nexit 1"));
}

BOOST_AUTO_TEST_CASE(counts_the_memory_that_cancelled_sums_keep) {
    // In each row, 5,000 sums grow to 41 kB and then cancel to 17 bytes.
    std::string variables;
    std::string rows;
    std::string multipliers;
    for (int row = 0; row < 3; ++row) {
        rows.append("row r").append(std::to_string(row)).append(" leader 0 0");
        for (int j = 5000 * row; j < 5000 * (row + 1); ++j) {
            variables.append("variable v").append(std::to_string(j)).append(" leader real 0 1;");
            rows.append(" ").append(std::to_string(j)).append(":1");
        }
        rows += ';';
        multipliers.append(" ").append(std::to_string(2 * row)).append(":1").append(99'998, '0');
        multipliers.append(" ")
            .append(std::to_string(2 * row + 1))
            .append(":")
            .append(99'958, '9')
            .append(40, '0');
    }
    BOOST_TEST(
        run_on(lines("bicert-certificate 1;problem 15000 3;" + variables + rows +
                     "leader minimize 0;follower minimize;status infeasible;bound;proof;combine" +
                     multipliers + " false;qed;end;"))
            .ends_with("large numbers exceed the limit of 500000000 bytes in all\nexit 1"));
}

BOOST_AUTO_TEST_CASE(limits_lines_and_decompressed_sizes) {
    const std::string ten_megabytes = gzip(repeat(std::string(1000, '#'), 10'000), 9);
    BOOST_TEST(run_on(repeat(ten_megabytes, 200)) ==
               "Rejected: c, line 1: a line exceeds the limit of 100000000 bytes\nexit 1");
    BOOST_TEST(run_on(repeat(ten_megabytes + gzip("\n"), 200))
                   .ends_with("the gzip data exceeds the limit on expansion, 200 times its size "
                              "plus 200000000 bytes; decompress it first\nexit 1"));
    BOOST_TEST(run("yes | bicert-check c /dev/stdin") ==
               "Rejected: /dev/stdin: the text exceeds the limit of 536870912 bytes\nexit 1");
}

BOOST_AUTO_TEST_CASE(keeps_memory_for_the_open_scopes_only) {
    // Each round leaves nothing behind. Keeping as little as 32 bytes of it would break the cap.
    const std::string round =
        "suppose 20 <= 0;define 4 21 22 2 0 2:1;respond at 1;case - 1;combine 13:1 false;conclude "
        "23;"
        "combine 13:1 false;forget 20;";
    const std::string text = steps("cutoff 13 < 0;@");
    const std::string head = gzip(lines(text.substr(0, text.find('@'))));
    const std::string tail = gzip(lines(text.substr(text.find('@') + 1)));
    const std::string output = run_on(
        head + repeat(gzip(lines(repeat(round, 10'000))), can_cap_memory ? 100 : 2) + tail, 30);
    BOOST_TEST(output.ends_with("exit 0"), output);
}

BOOST_AUTO_TEST_SUITE_END()
