// The readers and the match, through certificates that state a problem and prove nothing.
#include <boost/test/unit_test.hpp>

#include "samples.hpp"
#include "support.hpp"

using namespace checker_tests;

namespace {

/// The model of the samples, in another order.
const std::string moore =
    "problem 2 3;variable x follower integer 0 5;variable z leader integer 0 10;"
    "row r2 follower 15 inf 0:10 1:2;row r1 follower -inf 30 0:20 1:-25;row cap leader -inf 9 1:1;"
    "leader minimize 0 0:-10 1:-1;follower maximize 0:-1;";

const std::string interdicted =
    "problem 4 4;variable interdict_a leader integer 0 1;variable interdict_b leader integer 0 1;"
    "variable a follower integer 0 1;variable b follower integer 0 3;"
    "row interdiction_budget leader -inf 8 0:6;row weight follower -inf 4 2:2 3:3;"
    "row block_a follower -inf 1 0:1 2:1;row block_b follower -inf 3 1:3 3:1;"
    "leader minimize 7 2:4 3:5;follower minimize 2:-4 3:-5;";

const std::string no_follower = "N 0 M 0";

std::string stating(const std::string& problem) {
    return lines("bicert-certificate 1;" + problem + "status limit -inf inf;end;");
}

/// "matched", or the reason with the scratch folder left out.
std::string outcome(const std::string& problem, const std::string& model,
                    const std::string& aux = "") {
    const Folder folder;
    const auto verdict = check_bytes(stating(problem), folder.write("model", model),
                                     aux.empty() ? "" : folder.write("aux", aux));
    std::string reason = verdict.reason;
    for (std::size_t at = 0; (at = reason.find(folder.path())) != std::string::npos;)
        reason.erase(at, folder.path().size());
    return verdict.verified && verdict.model_matched ? "matched" : reason;
}

std::string replace_each(const std::string& text, char from, const std::string& to) {
    std::string result;
    for (const char c : text) result += c == from ? to : std::string(1, c);
    return result;
}

std::string utf16(const std::string& latin1, bool big_endian) {
    std::string bytes;
    for (const char c : latin1) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    return bytes;
}

using Edits = std::initializer_list<std::array<std::string, 3>>;  // from, to, the outcome

}  // namespace

BOOST_AUTO_TEST_SUITE(readers)

BOOST_AUTO_TEST_CASE(read_one_model_in_every_format_and_dialect) {
    BOOST_TEST(outcome(moore, native_sample) == "matched");
    const std::string singular =
        "@numvars 1 @NUMCONSTR 2 @OBJESENSE maximise @NAME\n@VARSBEGIN x\t-1.0 @CONSTSBEGIN r2 r1 "
        "@CONSTREND";
    const std::string mixed = "n 1 @NUMCONSTRS 2 os -1 @VARSBEGIN x -1 lr 1 lr 2";
    for (const std::string& mps : {mps_sample, fixed_sample}) {
        for (const std::string& aux : {index_aux, name_aux, keyword_aux, singular, mixed}) {
            BOOST_TEST(outcome(moore, mps, aux) == "matched");
        }
    }
}

BOOST_AUTO_TEST_CASE(read_every_encoding) {
    const std::string problem = edit(moore, "variable x", "variable %C3%A9");
    const auto forms = [](const std::string& text) {
        const std::string latin1 = replace_each(text, 'x', "\xE9");
        const std::string utf8 = replace_each(text, 'x', "\xC3\xA9");
        return std::vector<std::string>{utf8,
                                        latin1,
                                        "\xEF\xBB\xBF" + utf8,
                                        utf16(latin1, false),
                                        utf16(latin1, true),
                                        "\xFF\xFE" + utf16(latin1, false),
                                        "\xFE\xFF" + utf16(latin1, true),
                                        gzip(utf16(latin1, false)),
                                        replace_each(utf8, '\n', "\r\n"),
                                        replace_each(utf8, '\n', "\r"),
                                        replace_each(utf8, '\n', " \n\t\n"),
                                        replace_each(utf8, ' ', "\t"),
                                        utf8.substr(0, utf8.size() - 1)};
    };
    const std::string native = edit(native_sample, "maximize", "MAXIMISE");
    for (const std::string& model : forms(native)) BOOST_TEST(outcome(problem, model) == "matched");
    const std::string mps =
        edit(edit(edit(mps_sample, "ROWS\n N", "rows\n n"), "'INTORG'", "'intorg'"), "UP bnd z",
             "up bnd z");
    for (const std::string& model : forms(mps))
        BOOST_TEST(outcome(problem, model, forms(name_aux)[1]) == "matched");
    for (const std::string& aux : forms(keyword_aux))
        BOOST_TEST(outcome(problem, forms(mps)[0], aux) == "matched");
    BOOST_TEST(outcome(problem, forms(fixed_sample)[0], index_aux) == "matched");

    const std::string astral = "\xFF\xFE" + utf16("leader\nbinary ", false);
    BOOST_TEST(outcome("problem 1 0;variable %F0%9F%98%80%E2%82%AC leader integer 0 1;leader "
                       "minimize 0;follower minimize;",
                       astral + std::string("\x3D\xD8\x00\xDE\xAC\x20", 6)) == "matched");
    BOOST_TEST(outcome(moore, astral + "\x3D\xD8zz") ==
               "model: the UTF-16 text has an unpaired surrogate");
    BOOST_TEST(outcome(moore, astral + "z") == "model: the UTF-16 text is cut short");
    BOOST_TEST(outcome(moore, "\xEF\xBB\xBFleader \xE9") ==
               "model: the text is marked as UTF-8 but is not");
    BOOST_TEST(outcome(moore, std::string("leader\n\0", 8)) == "model: line 2 has a NUL character");
}

BOOST_AUTO_TEST_CASE(name_the_difference_from_another_model) {
    for (const auto& [from, to, difference] : Edits{
             {"[0, 10]", "[0, 11]",
              "the range of variable 'z' is [0, 10] in the certificate and [0, 11] in the model"},
             {"integer z", "real z",
              "the type of variable 'z' is integer in the certificate and real in the model"},
             {"  integer z in [0, 10]\n", "follower\ninteger z in [0, 10]\nleader\n",
              "the level of variable 'z' is leader in the certificate and follower in the model"},
             {"integer z", "integer w, z", "variable 'w' is not in the certificate"},
             {"cap:", "top:", "row 'cap' is not in the model"},
             {"cap:", "z >= 0\ncap:", "row '_r0' is not in the certificate"},
             {"r2:", "leader\nr2:",
              "the level of row 'r2' is follower in the certificate and leader in the model"},
             {">= 15", "= 15",
              "the range of row 'r2' is [15, inf] in the certificate and [15, 15] in the model"},
             {"20 x", "20.000000000000000000001 x",
              "the coefficient on 'x' of row 'r1' is 20 in the certificate and "
              "20000000000000000000001/1000000000000000000000 in the model"},
             {"z <= 9", "z + x <= 9",
              "the coefficient on 'x' of row 'cap' is 0 in the certificate and 1 in the model"},
             {"-z - 10 x", "-z",
              "the coefficient on 'x' of the leader's objective is -10 in the certificate and 0 in "
              "the model"},
             {"-z - 10 x", "1 - z - 10 x",
              "the constant of the leader's objective is 0 in the certificate and 1 in the model"},
             {"minimize", "maximize",
              "the sense of the leader's objective is minimize in the certificate and maximize in "
              "the model"},
             {"maximize -x", "minimize x",
              "the sense of the follower's objective is maximize in the certificate and minimize "
              "in the model"}}) {
        BOOST_TEST(outcome(moore, edit(native_sample, from, to)) ==
                   "the certificate is not about model: " + difference);
    }
    const Folder folder;
    BOOST_TEST(
        check_bytes(stating(moore), folder.write("model", edit(native_sample, "30", "31"))).line ==
        6);
}

BOOST_AUTO_TEST_CASE(read_the_whole_native_grammar) {
    const std::string model = R"(# a comment
FOLLOWER
  Minimise 2e - 1/2*"a \"b\\ #" + 0 b + 1 - 1  # 2e is 2 times e
  real e, "a \"b\\ #" FREE
  -inf <= e + 1e30 <= 3.
  "in": 1 + .5e1e +

     # between the lines
     b.1 = 2 b.1 - b + b
  -2 <= e
leader
  binary b,
    b.1
  integer _k >= -1e20
  real r <= 100000000000000000000
  real s in [-Infinity, 1e-2]
)";
    BOOST_TEST(
        outcome(
            "problem 7 3;variable e follower real -inf inf;variable a%20\"b\\%20# follower real "
            "-inf inf;"
            "variable b leader integer 0 1;variable b.1 leader integer 0 1;variable _k leader "
            "integer -inf inf;"
            "variable r leader real -inf 100000000000000000000;variable s leader real -inf 1/100;"
            "row _r0 follower -inf -999999999999999999999999999997 0:1;row in follower -1 -1 0:5 "
            "3:-1;"
            "row _r2 follower -inf 2 0:-1;leader minimize 0;follower minimize 0:2 1:-1/2;",
            model) == "matched");
}

BOOST_AUTO_TEST_CASE(place_faults_in_a_native_model) {
    for (const auto& [from, to, fault] :
         Edits{{"leader\n", "", "2: expected 'leader' or 'follower', found 'integer'"},
               {"leader", "model again", "2: the model is named twice"},
               {"[0, 10]", "[0 10]", "3: expected ',', found '10'"},
               {"[0, 10]", "[1e30, inf]", "3: a lower bound is +inf"},
               {" in [0, 10]", " 0", "3: expected 'in', '>=', '<=' or 'free', found '0'"},
               {"integer z", "integer free", "3: expected a name, found 'free'"},
               {"integer z", "integer \"z", "3: a quoted name is not closed"},
               {"integer z", "integer \"\"", "3: a quoted name is empty"},
               {"integer x", "integer z", "7: variable 'z' is declared twice"},
               {"cap: z <= 9", "maximize z", "5: this level has two objectives"},
               {"z <= 9", "z < 9", "5: unexpected character '<'"},
               {"z <= 9", "z 9", "5: expected '<=', '>=' or '=', found '9'"},
               {"z <= 9", "z <= 9 <= 10", "5: expected a number, found 'z'"},
               {"z <= 9", "zz <= 9", "5: unknown variable 'zz'; the nearest known one is 'z'"},
               {"z <= 9", "z <= 9/0", "5: a fraction has the denominator zero"},
               {"z <= 9", "z <= 1e999999999", "5: an exponent exceeds the limit of 10000"},
               {"r2:", "r1:", "10: two rows are named 'r1'"},
               {">= 15\n", ">=", "10: expected a term, found the end of the line"}}) {
        BOOST_TEST(outcome(moore, edit(native_sample, from, to)) == "model, line " + fault);
    }
}

BOOST_AUTO_TEST_CASE(read_mps_rows) {
    const std::string mps =
        "OBJSENSE\nMAX\nROWS\n L l\n N obj\n N spare\n G g\n E up\n E down\n E e\n L free\n G "
        "wide\n"
        "COLUMNS\n v obj 1/3 spare 5\n v l 0 g 1e30\nRANGES\n l -2 g -2\n up 2 down -2\n wide "
        "1e30\n"
        "RHS\n a l 1 g 1\n a up 1 down 1\n a obj 2.5 free inf\n a spare 1\n b l 7\nENDATA\n* the "
        "end\n";
    const std::string problem =
        "problem 1 7;variable v leader real 0 inf;row l leader -1 1;row g follower 1 3 "
        "0:1000000000000000000000000000000;"
        "row up leader 1 3;row down leader -1 1;row e leader 0 0;row free leader -inf inf;row wide "
        "leader 0 inf;"
        "leader maximize -5/2 0:1/3;follower minimize;";
    BOOST_TEST(outcome(problem, mps, "N 0 M 1 LR 1") == "matched");
    BOOST_TEST(outcome(problem, edit(mps, "OBJSENSE\nMAX", "NAME\nOBJSENSE maximize"),
                       "N 0 M 1 LR g") == "matched");
}

BOOST_AUTO_TEST_CASE(read_mps_bounds) {
    for (const auto& [marker, records, domain] :
         Edits{{"", "", "real 0 inf"},
               {"ORG", "", "integer 0 1"},
               {"END", "", "real 0 inf"},
               {"ORG", " LO b v 2\n", "integer 2 inf"},
               {"ORG", " PL v\n", "integer 0 inf"},
               {"", " UP b v -1\n", "real -inf -1"},
               {"", " UP b v -1\n LO b v -3\n", "real -3 -1"},
               {"", " UI v -1\n", "integer 0 -1"},
               {"", " LI b v -10E20\n UP b v 2.5\n", "integer -inf 5/2"},
               {"", " UP b v 100000000000000000000\n", "real 0 100000000000000000000"},
               {"", " FX b v 3\n UP b v 3.0\n UP other v 9\n", "real 3 3"},
               {"", " MI b v\n", "real -inf inf"},
               {"", " FR b v 1e30\n", "real -inf inf"},
               {"", " BV b v\n", "integer 0 1"},
               {"", " BV           v         1\n", "integer 0 1"}}) {
        const std::string mps = "ROWS\n N  obj\nCOLUMNS\n" +
                                (marker.empty() ? "" : " M 'MARKER' 'INT" + marker + "'\n") +
                                "    v         obj       0\nBOUNDS\n" + records + "ENDATA\n";
        BOOST_TEST_INFO(records);
        BOOST_TEST(outcome("problem 1 0;variable v leader " + domain +
                               ";leader minimize 0;follower minimize;",
                           mps, no_follower) == "matched");
    }
}

BOOST_AUTO_TEST_CASE(decode_escaped_names) {
    const std::string mps = edit(edit(mps_sample, " L cap", " L c%20p"), "cap 1\n", "c%20p 1\n");
    const std::string escaped = edit(mps, "rhs cap", "rhs c%20p");
    BOOST_TEST(outcome(edit(moore, "cap", "c%20p"), "* NAMES=PERCENT-ENCODED\n" + escaped,
                       name_aux) == "matched");
    BOOST_TEST(outcome(edit(moore, "cap", "c%2520p"), escaped, name_aux) == "matched");
}

BOOST_AUTO_TEST_CASE(place_faults_in_an_mps_file) {
    for (const auto& [from, to, fault] :
         Edits{{"ROWS", " ROWS", "2: an indented line is outside the sections that have data"},
               {"ROWS", "OBJSENSE UP\nROWS", "2: expected MIN or MAX, found 'UP'"},
               {"ROWS", "COLUMNS", "2: section 'COLUMNS' comes before ROWS"},
               {" L r1", " X r1", "5: unknown row type 'X'"},
               {" L r1", " L obj", "5: two rows are named 'obj'"},
               {"COLUMNS", "RHS", "7: section 'RHS' comes before COLUMNS"},
               {"'INTORG'", "'SOSORG'",
                "8: marker 'SOSORG' is not supported: only integer markers are, and SOS markers "
                "are not"},
               {" x r2 10", " x r22 10", "12: unknown row 'r22'; the nearest known one is 'r2'"},
               {" x r2 10", " x r1 10", "12: column 'x' has two entries in row 'r1'"},
               {" x r2 10", " z r2 10", "12: the lines of column 'z' are not consecutive"},
               {" x r2 10", " x r2 1,5", "12: expected a number, found '1,5'"},
               {" x r2 10", " x r2 inf", "12: expected a number, found 'inf'"},
               {" x r2 10", " x r2 10 r1",
                "12: expected COLUMN ROW VALUE [ROW VALUE], found 4 word(s)"},
               {" rhs r2 15", " rhs r1 15", "16: row 'r1' has two right-hand sides"},
               {" rhs r2 15", " rhs r2 1e30", "16: a lower bound is +inf"},
               {" rhs r2 15", "rhs r2 15", "16: section 'rhs' occurs twice"},
               {" rhs r2 15", "RANGES\n obj 1", "17: the objective has a range"},
               {" rhs r2 15", " rhs r2 -inf\nRANGES\n r2 1",
                "18: a row with an infinite right-hand side has a range"},
               {"BOUNDS", "SOS",
                "17: section 'SOS' is not supported: the model must be linear, without SOS or "
                "indicators"},
               {"BOUNDS", "LIMITS", "17: unknown section 'LIMITS' (data lines must be indented)"},
               {"UP bnd x", "SC bnd x", "19: semi-continuous bounds (SC) are not supported"},
               {"UP bnd x", "XX bnd x", "19: unknown bound type 'XX'"},
               {"UP bnd x", "UP bnd z", "19: a bound of column 'z' has two values"},
               {"x 5", "x -inf", "19: an upper bound is -inf"},
               {"ENDATA\n", "", "19: the file ends without ENDATA"}}) {
        BOOST_TEST(outcome(moore, edit(mps_sample, from, to), index_aux) == "model, line " + fault);
    }
    BOOST_TEST(
        outcome(moore, edit(fixed_sample, "r 2                 15", "r 2                   15"),
                index_aux) == "model, line 16: column 37 is outside the fields of fixed format");
}

BOOST_AUTO_TEST_CASE(place_faults_in_an_aux_file) {
    for (const auto& [from, to, fault] :
         Edits{{"N 1", "N 99999999999",
                "1: expected a count within the limit of 10000000, found '99999999999'"},
               {"N 1\n", "", "6: the number of follower columns (N or @NUMVARS) is missing"},
               {"N 1", "@VARSBEGIN", "1: '@VARSBEGIN' comes before the number of columns"},
               {"M 2", "M 3", "7: 2 follower rows are listed, but 3 declared"},
               {"LC x", "LC xx", "3: unknown column 'xx'; the nearest known one is 'x'"},
               {"LC x", "LC 1",
                "3: '1' is not a name, and the values of LC and LR are not all indices in range"},
               {"LR r2", "LR r1", "5: 'r1' is listed twice"},
               {"LO -1", "LO -1 4", "6: expected a keyword of an aux file, found '4'"},
               {"OS -1", "OS 0", "7: OS must be 1 or -1"},
               {"OS -1", "OS", "7: the file ends where a value is expected"},
               {"OS -1", "OS -1 @OBJSENSE MAX", "7: '@OBJSENSE' repeats what is already given"},
               {"OS -1", "IC 1", "7: IC is given without IB"}}) {
        BOOST_TEST(outcome(moore, mps_sample, edit(name_aux, from, to)) == "aux, line " + fault);
    }
}

BOOST_AUTO_TEST_CASE(expand_interdiction) {
    const std::string by_names = "N 2 M 1 LC a LC b LR weight LO -4 LO -5 IC 6 IC 0 IB 8";
    BOOST_TEST(outcome(interdicted, knapsack_sample, interdiction_aux) == "matched");
    BOOST_TEST(outcome(interdicted, knapsack_sample, by_names) == "matched");
    BOOST_TEST(outcome(edit(interdicted, "7 2:4 3:5", "-7 2:-4 3:-5"),
                       edit(knapsack_sample, "ROWS", "OBJSENSE MAX\nROWS"), by_names) == "matched");
    BOOST_TEST(
        outcome(
            edit(edit(interdicted, "row block_a", "row block_a_"), "row weight", "row block_a"),
            edit(edit(edit(edit(knapsack_sample, "L weight", "L block_a"), "weight 2", "block_a 2"),
                      "weight 3", "block_a 3"),
                 "weight 4", "block_a 4"),
            interdiction_aux) == "matched");
    BOOST_TEST(outcome(interdicted, edit(knapsack_sample, "UP bnd b 3", "PL bnd b"), by_names) ==
               "aux: interdiction needs a finite upper bound on column 'b'");
    for (const auto& [from, to, fault] :
         Edits{{"LC 2", "LC 1", "aux, line 4: index 1 is the leader's in an interdiction model"},
               {"M 3\nLC 3\nLC 2\nLR 1", "M 2\nLC 3\nLC 2",
                "aux: an interdiction file must list all 3 follower rows"},
               {"M 3\nLC 3\nLC 2\nLR 1\nLR 2\nLR 3", "M 0\nLC 3\nLC 2",
                "aux: an interdiction file must list all 3 follower rows"},
               {"IC 0\n", "", "aux: 1 interdiction costs (IC) are listed for 2 columns"}}) {
        BOOST_TEST(outcome(interdicted, knapsack_sample, edit(interdiction_aux, from, to)) ==
                   fault);
    }
}

BOOST_AUTO_TEST_CASE(leave_lp_files_to_the_converter) {
    BOOST_TEST(outcome(moore, "Minimize\n x\nEnd\n", index_aux) ==
               "model: the checker does not read LP files; run 'bicert convert model aux -o "
               "model.bilevel' and check against model.bilevel");
    BOOST_TEST(outcome(moore, "hello") == "model: not a native model, an MPS file or an aux file");
}

BOOST_AUTO_TEST_CASE(find_the_files_that_go_together) {
    const Folder folder;
    const auto matches = [](const std::string& path) {
        return check_bytes(stating(moore), path).model_matched;
    };
    const std::string model = folder.write("model.mps.gz", gzip(mps_sample));
    BOOST_CHECK_THROW(matches(model), bicert_check::OpenError);
    folder.write("model.txt.gz", gzip(index_aux));
    BOOST_TEST(matches(model));
    folder.write("model.aux", no_follower);
    BOOST_TEST(!matches(model));
    BOOST_TEST(matches(folder.write("alone", keyword_aux)));
    BOOST_CHECK_THROW(matches(folder.write("nameless", index_aux)), bicert_check::OpenError);
    BOOST_CHECK_THROW(outcome(moore, native_sample, index_aux), bicert_check::OpenError);
}

BOOST_AUTO_TEST_SUITE_END()
