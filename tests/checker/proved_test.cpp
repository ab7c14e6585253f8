// bicert-check-proved on the kernel's cases, which sit at the corners of SPEC.md.
#include <sys/wait.h>

#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <fstream>

#include "support.hpp"

namespace checker_tests {
namespace {

constexpr const char* proved_checker = BICERT_BIN_DIR "/bicert-check-proved";

boost::test_tools::assertion_result is_built(boost::unit_test::test_unit_id /*unused*/) {
    return std::filesystem::exists(proved_checker);
}

/// What it prints with --json. Its exit status must say the same.
std::string proved_verdict(const std::string& certificate) {
    const Folder folder;
    const std::string command = std::string("'") + proved_checker + "' --json '" +
                                folder.write("c", certificate) + "' > '" + folder.path("out") + "'";
    const int status = std::system(command.c_str());
    std::string json;
    std::getline(std::ifstream(folder.path("out")), json);
    BOOST_TEST(WEXITSTATUS(status) == (json.starts_with(R"({"verified": true)") ? 0 : 1));
    return json;
}

void expect_same_statement(const std::string& certificate, const std::string& proved) {
    const auto verdict = check_bytes(certificate);
    const std::string json = to_json(verdict);
    BOOST_TEST((verdict.verified && proved.starts_with(json.substr(0, json.size() - 1) + ',')),
               json << '\n'
                    << proved);
}

/// With the trace's lines made comments.
std::string without_trace(std::string text) {
    for (const char* keyword : {"\ndenominator", "\nquery", "\ncell", "\nvertex"}) {
        for (std::size_t at = 0; (at = text.find(keyword, at)) != std::string::npos;) {
            text.insert(at + 1, "#");
        }
    }
    return text;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(proved, *boost::unit_test::precondition(is_built))

BOOST_AUTO_TEST_CASE(verifies_the_same_statements) {
    for (const Case& test : acceptances()) {
        BOOST_TEST_INFO_SCOPE(test.name);
        expect_same_statement(test.text(), proved_verdict(test.text()));
    }
}

BOOST_AUTO_TEST_CASE(rejects_at_the_same_line_but_for_the_trace_and_the_limits) {
    for (const Case& test : rejections()) {
        if (test.expected.find("limit of") != std::string::npos) continue;
        BOOST_TEST_INFO_SCOPE(test.name);
        const std::string text = without_trace(test.text());
        const auto verdict = check_bytes(text);
        const std::string json = proved_verdict(text);
        if (verdict.verified) {
            expect_same_statement(text, json);
        } else {
            const std::string line = std::to_string(verdict.line);
            BOOST_TEST(json.starts_with(R"({"verified": false, "line": )" + line + ','), json);
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace checker_tests
