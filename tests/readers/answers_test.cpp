// From a file to a verified optimum, where a misreading would give another.
#include <sstream>

#include "readers/both.hpp"

namespace bicert::test {

struct Answers : BothReaders {
    /// The value, or else the status.
    [[nodiscard]] std::string verified_answer(const ModelText& files, bool rounded = false) const {
        const std::filesystem::path path = put_files(files);
        std::stringstream certificate;
        solve(read_model(path, {}, rounded ? Numbers::rounded : Numbers::exact).model)
            .certificate.value()
            .write(certificate);
        const bicert_check::Verdict verdict = bicert_check::check(
            certificate, path, "",
            rounded ? bicert_check::Numbers::rounded : bicert_check::Numbers::exact);
        return verdict.verified ? verdict.value.value_or(verdict.status) : verdict.reason;
    }

    const std::string follower_maximizes = "N 1 M 1 LC 1 LR 0 LO 1 OS -1";
};

BOOST_FIXTURE_TEST_SUITE(answers, Answers)

BOOST_AUTO_TEST_CASE(blank_set_names) {
    const std::string head = R"(ROWS
 N  cost
 L  r
COLUMNS
    z         cost      -1             r         1
    x         cost      -10            r         1
RHS
    RHS       r         9
BOUNDS
)";
    const std::string binary = " BV           x         1\nENDATA";
    BOOST_CHECK_EQUAL(verified_answer({".mps", head + " UP           z         4\n" + binary,
                                       follower_maximizes}),
                      "-14");
    BOOST_CHECK_EQUAL(
        verified_answer({".mps", replaced(replaced(head + binary, " x ", " 2 "), " z ", " 1 ")}),
        "-18");
}

BOOST_AUTO_TEST_CASE(numbers_from_doubles) {
    const ModelText tenths{".mps",
                           "ROWS\n N o\n L cap\nCOLUMNS\n x o 1 cap -0.29999999999999999\n"
                           " y o -1 cap 0.10000000000000001\nBOUNDS\n BV B x\n UI B y 5\nENDATA",
                           follower_maximizes};
    BOOST_CHECK_EQUAL(verified_answer(tenths), "-1");
    BOOST_CHECK_EQUAL(verified_answer(tenths, true), "-2");
    const ModelText third{
        ".bilevel", "leader\nmin -y\nfollower\nint y in [0, 5]\nmax y\n0.3333333333333333 y = 1"};
    BOOST_CHECK_EQUAL(verified_answer(third), "infeasible");
    BOOST_CHECK_EQUAL(verified_answer(third, true), "-3");
}

BOOST_AUTO_TEST_CASE(a_model_as_its_paper_prints_it) {
    BOOST_CHECK_EQUAL(verified_answer({".bilevel", R"(leader
        int x ≤ 10
        min -x − 7y
        s.t. -3x + 2y ≤ 12
             x + 2y ≤ 20
      follower
        int y ≤ 5
        min x + y
        s.t. 2x - y ≤ 7
             2(2y - x) ≤ 16)"}),
                      "-41");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::test
