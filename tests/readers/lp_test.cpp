// LP files whose variables are named like keywords.
#include <sstream>

#include "readers/both.hpp"

namespace bicert::test {

BOOST_FIXTURE_TEST_SUITE(keywords_in_lp, BothReaders)

BOOST_AUTO_TEST_CASE(a_keyword_is_a_name_where_no_heading_fits) {
    check_read({".lp", "Minimize\n cost: gen\nSubject To\n r: gen >= -3\nBounds\n gen free\nEnd\n"},
               "leader\nreal gen free\nminimize gen\nr: gen >= -3");
    check_read(
        {".lp",
         "min\n bin + x -\n end\nSubject To\n st - 2\n max >= 1\nBounds\n 1 <=\n end\nend\n"},
        "leader\nreal bin, x, st, max >= 0\nreal end >= 1\nminimize bin + x - end\nc1: st - 2 max "
        ">= 1");
}

BOOST_AUTO_TEST_CASE(int_opens_a_section) {
    check_read({".lp", "min\n x + y\nbin\n x\nint\n y\nend\n"},
               "leader\nbinary x\ninteger y >= 0\nminimize x + y");
}

BOOST_AUTO_TEST_CASE(two_readings_are_refused) {
    check_refused({".lp", "min\n bin + x\nGenerals\nbin\nx\nEnd"}, "4: 'bin' is ambiguous");
    check_refused({".lp", "min\n x\nGenerals\n bin\n x\nEnd"}, "4: 'bin' is ambiguous");
    check_refused({".lp", "min\n x\nBounds\n gen free\nEnd"}, "4: 'gen' is ambiguous");
    check_refused({".lp", "min\n2\ngen\nBounds\ngen <= 4\nEnd"}, "3: 'gen' is ambiguous");
    check_refused({".lp", "min\n2\ngen\nSubject To\nx <= 4\nEnd"}, "4: the rows come once");
    check_refused({".lp", "min\n x\nst\n r: 1 <= 4\n x <= 8\nEnd"}, "5: this line is ambiguous");
    check_refused({".lp", "min\n x +\nBounds\nEnd"}, "3: expected a variable");
}

BOOST_AUTO_TEST_CASE(a_new_name_in_a_list_is_never_silent) {
    check_refused({".lp", "min\n x + y\nGenerals\n x Binaries y\nEnd"},
                  "4: 'Binaries' is ambiguous");
    check_refused({".lp", "min\n x + y\nBinaries\n x, y\nEnd"}, "4: 'x,' is no variable");
    check_refused({".lp", "min\n x + y\nBinaries\n x y;\nEnd"}, "4: 'y;' is no variable");
    check_read({".lp", "min\n x\nGenerals\n x\nBins\nEnd"},
               "leader\ninteger x, Bins >= 0\nminimize x", "a new variable: 'Bins'");
}

BOOST_AUTO_TEST_CASE(a_heading_with_a_colon_is_no_row_name) {
    check_refused({".lp", "min\n x\nst\n r: x <= 1\nBounds: \\ b\n x >= -5\nEnd"},
                  "5: 'Bounds' is ambiguous");
    check_read({".lp", "min\n x\nst\nBounds: x >= -5\nr:\n x <= 1\nEnd"},
               "leader\nreal x >= 0\nminimize x\nBounds: x >= -5\nr: x <= 1");
}

BOOST_AUTO_TEST_CASE(a_huge_side_gets_a_note) {
    check_read({".lp", "min\n x\nst\n r: x >= -1e20\n s: x <= 1e30\nEnd"},
               "leader\nreal x >= 0\nminimize x\nr: -inf <= x <= inf\ns: -inf <= x <= inf",
               "is infinite: line 4.");
}

BOOST_AUTO_TEST_CASE(the_advice_to_convert_keeps_the_rounding) {
    std::istringstream certificate(certificate_stating(Model()));
    const auto verdict = bicert_check::check(certificate, put_files({".lp", "min\n x\nEnd"}), "",
                                             bicert_check::Numbers::rounded);
    BOOST_CHECK(contains(verdict.reason, "m.lp --numbers rounded -o model.bilevel"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::test
