// MPS files on which readers are known to go wrong, in both programs.
#include <zlib.h>

#include <sstream>

#include "readers/both.hpp"

namespace bicert::test {
namespace {

const std::string two_columns = R"(NAME          two
ROWS
 N  cost
 L  r
COLUMNS
    z         cost      -1             r         1
    x         cost      -10            r         1
RHS
    RHS       r         9
BOUNDS
@
ENDATA
)";

ModelText with_bounds(const std::string& records) {
    return {".mps", replaced(two_columns, "@", records)};
}

ModelText edited(const std::string& part, const std::string& by) {
    return {".mps", replaced(with_bounds(" UP B         z         4").text, part, by)};
}

/// The columns are named 1 and 2.
ModelText numbered(const std::string& records) {
    return {".mps",
            replaced(replaced(with_bounds(records).text, "    z ", "    1 "), "    x ", "    2 ")};
}

std::string two_variables(const std::string& declarations) {
    return "leader\nminimize -z - 10 x\nr: z + x <= 9\n" + declarations;
}

const std::string usual_two = two_variables("real z in [0, 4]\nreal x >= 0");

}  // namespace

BOOST_FIXTURE_TEST_SUITE(hard_mps, BothReaders)

BOOST_AUTO_TEST_CASE(a_binary_without_a_set_name) {
    const std::string binary = two_variables("real z in [0, 4]\nbinary x");
    check_read(with_bounds(" UP           z         4\n BV           x         1"), binary);
    check_read(with_bounds(" UP z 4\n BV x 1"), binary);
    check_read(with_bounds(" UP z 4\n FR x 0"), two_variables("real z in [0, 4]\nreal x free"));
    check_refused(with_bounds(" UP z 4\n BV y 1"), "12: unknown column");
    check_refused(with_bounds(" UP B z 4\n UP other y 1"), "12: unknown column 'y'");
}

BOOST_AUTO_TEST_CASE(a_certificate_that_overlooks_the_binary_is_rejected) {
    std::istringstream certificate(certificate_stating(parse_model(usual_two)));
    const auto verdict = bicert_check::check(
        certificate,
        put_files(with_bounds(" UP           z         4\n BV           x         1")));
    BOOST_CHECK(!verdict.verified &&
                contains(verdict.reason, "[0, inf] in the certificate and [0, 1]"));
}

BOOST_AUTO_TEST_CASE(numbers_as_names) {
    const std::string rest = "\nminimize -\"1\" - 10 \"2\"\nr: \"1\" + \"2\" <= 9";
    const std::string second_binary = "leader\nreal \"1\" >= 0\nbinary \"2\"" + rest;
    check_read(numbered(" BV           2         1"), second_binary, "fixed format");
    check_read(numbered(" BV 1         2"), second_binary, "fixed format");
    check_read(numbered(" BV B 2"), second_binary);
    check_refused(numbered(" BV 2 1"), "11: this line is ambiguous");
}

BOOST_AUTO_TEST_CASE(what_convert_writes_is_never_ambiguous) {
    const Model model =
        parse_model("leader\nreal BND, \"1\", \"$\", a_long_name free\n\"$r\": \"$\" >= 1");
    write_model(model, folder / "out.mps");
    const BothReadings readings = read_both({".mps", get("out.mps")});
    BOOST_CHECK(readings.disagreement.empty() && readings.loaded &&
                readings.loaded->model == model);
}

BOOST_AUTO_TEST_CASE(free_and_fixed_must_not_differ) {
    const ModelText either{
        ".mps", "NAME\nROWS\n N  o\n L  r\nCOLUMNS\n    x o 1     r         2\nENDATA\n"};
    check_refused(either, "6: the file is ambiguous");
    check_read({".mps", replaced(either.text, "NAME", "NAME FREE")},
               "leader\nreal x >= 0\nminimize x\nr: 2 x <= 0");
    check_refused(edited("r         9", "r         9 0"), "9: ");
}

BOOST_AUTO_TEST_CASE(other_sets_are_ignored_with_their_line) {
    check_read(with_bounds(" UP BND       z         4\n UP           x         3"), usual_two,
               ": line 12.");
    check_read(edited("BOUNDS", " other r 1\n third r 2\nBOUNDS"), usual_two,
               ": line 10 and 1 other.");
}

BOOST_AUTO_TEST_CASE(sets_on_which_programs_differ_are_refused) {
    for (const char* records : {" UP BND       z         4\n BV           x         1",
                                " UP B z 4\n BV x", " UP z 4\n UP B x 3"}) {
        check_refused(with_bounds(records), "12: this line is ambiguous: BOUNDS has lines with");
    }
    check_refused(edited("BOUNDS", "              cost      5\nBOUNDS"),
                  "10: this line is ambiguous: RHS has lines with");
    check_refused(edited("BOUNDS", " other r 1\n RHS cost 2\nBOUNDS"),
                  "11: this line is ambiguous: the first set of RHS resumes");
    check_refused(with_bounds(" UP B z 4\n UP x 3\n LO B x 1"),
                  "13: this line is ambiguous: the first set of BOUNDS resumes");
}

BOOST_AUTO_TEST_CASE(text_in_an_aux_file_swallows_no_keyword) {
    const std::string mps = with_bounds(" UP B z 4").text;
    check_refused({".mps", mps, "N 0 M 0\n@NAME\nOS -1"}, "3: 'OS' is ambiguous");
    check_refused({".mps", mps, "N 0 M 0 @NAME t @objsense MAX"}, "1: '@objsense' is ambiguous");
    check_refused({".mps", mps, "N 0 M 0 @MPS m.mps OS -1"}, "1: 'OS' is ambiguous");
    check_refused({".mps", mps, "N 0 M 0 @MPS\nm.mps IB 2"}, "2: 'IB' is ambiguous");
    check_read({".mps", mps, "N 0 M 0 @NAME an OS model @home, IC"}, usual_two);
    check_read({".mps", mps, "N 0 M 0 @MPS\nrun IC 2 @NAME b.MPS.gz"}, usual_two);
}

BOOST_AUTO_TEST_CASE(zeros_may_only_end_a_gzip_file) {
    const std::string text = with_bounds(" UP B z 4").text;
    gzFile file = gzopen((folder / "packed").c_str(), "wb");
    gzputs(file, text.c_str());
    BOOST_REQUIRE(gzclose(file) == Z_OK);
    const std::string packed = get("packed");
    const std::string padded = packed + std::string(3, '\0');
    check_read({".mps", padded}, usual_two);
    check_refused({".mps", padded + packed}, "0: the gzip data is damaged");
}

BOOST_AUTO_TEST_CASE(blank_names_repeat_where_a_column_shows_it) {
    const ModelText files = with_bounds(" UP BND       z         4\n UP           x         3");
    check_read({".mps", replaced(files.text, "-10            r", "-10\n              r")},
               two_variables("real z in [0, 4]\nreal x in [0, 3]"), "a blank name repeats");
    check_refused(edited("    z         cost", "              cost"), "6: ");
}

BOOST_AUTO_TEST_CASE(ordinary_variations) {
    for (const auto& [part, by] :
         std::vector<std::pair<std::string, std::string>>{{"NAME          two", "NAME: two"},
                                                          {"NAME          two", "NAME:two"},
                                                          {" L  r", " L  r         $ the $ limit"},
                                                          {"r         9", "r 9 $ r 8"},
                                                          {"z         4", "z 4 $"},
                                                          {"RHS\n", "$ remark\nRHS\n"},
                                                          {"ROWS", "OBJNAME\n    cost\nROWS"},
                                                          {"z         4", "z 0.4D+1"},
                                                          {"ENDATA", " UP B x 1d30\nENDATA"}}) {
        check_read(edited(part, by), usual_two);
    }
    check_read(edited("ENDATA", "ENDATA\nIMPORTANCES\nx 2"), usual_two,
               "after ENDATA is ignored: line 13 and 1 other.");
    check_read(edited("ROWS", "OBJNAME cost\nROWS\n N  first"), usual_two, "dropped: 'first'");
    check_refused(edited("ENDATA", "ENDATA\nNAME q\nQUADOBJ"), "14: section 'QUADOBJ'");
    check_refused(edited("ROWS", "OBJNAME r\nROWS"), "2: OBJNAME gives 'r'");
    check_refused(edited("COLUMNS", "OBJNAME cost\nCOLUMNS"), "5: OBJNAME must come before");
    check_refused(edited("z         4", "z 4D"), "11: '4D' is not a number");
}

BOOST_AUTO_TEST_CASE(a_dollar_in_a_name_rules_out_comments) {
    const std::string text = replaced(edited(" L  r", " L  $r").text, " r  ", " $r ");
    check_read({".mps", text}, replaced(usual_two, "r:", "\"$r\":"));
    check_refused({".mps", replaced(text, "-10            $r", "-10            $s")},
                  "7: unknown row '$s'");
}

BOOST_AUTO_TEST_CASE(a_later_bound_may_narrow) {
    check_read(with_bounds(" UP B x 5\n FX B x 2"), two_variables("real z >= 0\nreal x in [2, 2]"),
               "narrows");
    check_read(with_bounds(" BV B x\n FX B x 1"), two_variables("real z >= 0\ninteger x in [1, 1]"),
               "narrows");
    check_read(with_bounds(" FR B x\n UP B x 2"), two_variables("real z >= 0\nreal x <= 2"),
               "narrows");
    for (const char* records : {" UP B x 5\n FX B x 6", " FX B x 2\n UP B x 5",
                                " LO B x 3\n FX B x 2", " UP B x 5\n UP B x 4"}) {
        check_refused(with_bounds(records), "12: column 'x' has two different");
    }
}

BOOST_AUTO_TEST_CASE(both_say_what_they_assume) {
    check_read(with_bounds(" UP B z -4"), two_variables("real z <= -4\nreal x >= 0"),
               "-infinity: 'z'");
    check_read(with_bounds(" UI B z -4"), two_variables("integer z in [0, -4]\nreal x >= 0"),
               "no point is feasible");
    check_read(edited("    x ", " m 'MARKER' 'INTORG'\n    x "),
               two_variables("real z in [0, 4]\nbinary x"), "binary, as in MibS: 'x'");
    check_read(edited("r         9", "r 9 cost 10"), replaced(usual_two, "10 x", "10 x - 10"),
               "minus its constant: 'cost'");
    check_read(edited("r         9", "r 9 cost 0"), usual_two);
    const std::string free_row = replaced(usual_two, "z + x <= 9", "-inf <= z + x <= inf");
    check_read(edited("r         9", "r 1e20"), free_row, "is infinite: 'r'");
    check_read(edited("r         9", "r 9D29"), free_row, "is infinite: 'r'");
    check_read(edited("r         9", "r 1e30"), free_row);
    check_read(
        {".mps", replaced(with_bounds(" LO B x 2").text, "    x ", " m 'MARKER' 'INTORG'\n    x ")},
        two_variables("real z >= 0\ninteger x >= 2"), "no upper bound: 'x'");
    check_read(edited("ROWS", "*SENSE:Maximize\nROWS"), usual_two, "has no effect");
    check_read({".mps", "ROWS\nCOLUMNS\nENDATA"}, "leader", "no N row");
    check_read({".mps", "ROWS\n N o\nCOLUMNS\n 1 o 0\n 2 o 0\nENDATA", "N 1 M 0 LC 1 LO 0"},
               "leader\nreal \"1\" >= 0\nfollower\nreal \"2\" >= 0", "read as indices");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::test
