// Each file is compared with the model that it stands for, written in the native format.
#include <sstream>

#include "formats/scratch.hpp"
#include "formats/writers.hpp"

namespace bicert::test {
namespace {

void check_model(const Model& model, const std::string& native) {
    std::ostringstream text;
    write_native(model, text);
    BOOST_CHECK_MESSAGE(model == parse_model(native), "read\n" << text.str() << "not\n" << native);
}

struct Refusal {
    std::string part;  ///< Of a good file,
    std::string by;    ///< and what replaces it.
    std::size_t line;
    std::string cause;
};

const std::string small_mps = R"(NAME
ROWS
 L r
 N cost
 G s
COLUMNS
 z r 1 cost 2
 x r 3 s 4
 y cost 5
RHS
 rhs r 6
BOUNDS
 UP b x 7
ENDATA
)";

const std::string small_split = R"(
leader
  real z >= 0
  minimize 2 z + 5 y
  r: z + 3 x <= 6
follower
  real x in [0, 7]
  real y >= 0
  maximize 8 x - 0.5 y
  s: 4 x >= 0)";

}  // namespace

BOOST_AUTO_TEST_SUITE(native_files)

BOOST_AUTO_TEST_CASE(every_construct) {
    const Model model = parse_model(R"(
        MODEL "a \"b\" #c"  # comment
        follower
          Maximise 2x -
             # between the lines
             3/4 * "in"
          x + 1 + x >= z - .5 + 0 "in"
          integer x, "in" <= 1e1
        leader
          real z in [-1e20, 100000000000000000000]
          binary b
          minimize 7 - 2e1b
          wide: -1e30 <= z + 2 <= inf
          fixed: 3 = b)");
    const Rational large = parse_rational("1e20");
    const Model expected{"a \"b\" #c",
                         {{"x", Level::follower, Domain::integer, {}, Rational(10)},
                          {"in", Level::follower, Domain::integer, {}, Rational(10)},
                          {"z", Level::leader, Domain::real, {}, large},
                          {"b", Level::leader, Domain::integer, Rational(0), Rational(1)}},
                         {{"_r0", Level::follower, {{0, 2}, {2, -1}}, Rational(-3, 2), {}},
                          {"wide", Level::leader, {{2, 1}}, -parse_rational("1e30") - 2, {}},
                          {"fixed", Level::leader, {{3, -1}}, Rational(-3), Rational(-3)}},
                         {Sense::minimize, {{3, -20}}, 7},
                         {Sense::maximize, {{0, 2}, {1, Rational(-3, 4)}}, 0}};
    BOOST_CHECK(model == expected);
}

BOOST_AUTO_TEST_CASE(refusals) {
    for (const Refusal& bad :
         std::vector<Refusal>{{"leader\n", "", 2, "expected 'leader' or 'follower'"},
                              {"z + 3 x", "z + 3 X", 5, "unknown variable 'X'; the nearest is 'x'"},
                              {"real y", "real z", 8, "declared twice"},
                              {"s:", "r:", 10, "two rows are named 'r'"},
                              {"z >= 0", "z 0", 3, "expected a domain"},
                              {"real y", "real free", 8, "the keyword 'free'"},
                              {"<= 6", "< 6", 5, "the relations are"},
                              {"[0, 7]", "[inf, 7]", 7, "lower bound cannot be"},
                              {"4 x >= 0", "4 x >=", 10, "found nothing"},
                              {"4 x", "x * y", 10, "linear"},
                              {"s: 4 x >= 0", "minimize x", 10, "already has an objective"},
                              {"s:", "\"s:", 10, "closing quote"},
                              {"<= 6", "<= 1e999999999", 5, "exponent beyond the limit"},
                              {"<= 6", "<= 1/0", 5, "divides by zero"}}) {
        check_refusal([&] { return parse_model(replaced(small_split, bad.part, bad.by)); },
                      bad.line, bad.cause);
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(mps_files, Scratch)

BOOST_AUTO_TEST_CASE(bounds) {
    std::string columns;
    for (const char name : std::string("cdefghijkl"))
        columns += {' ', name, ' ', 'o', ' ', '0', '\n'};
    const LoadedModel loaded =
        load("ROWS\n N o\nCOLUMNS\n m 'MARKER' 'INTORG'\n a o 0\n b o 0\n m 'MARKER' 'INTEND'\n" +
             columns + R"(BOUNDS
 LO s b 2
 UP s c -1
 UI s d -1
 UP s e -1
 LO s e -3
 MI s f
 FX s g 1/3
 FR s h
 BV s i 1.
 LI s j -10E20
 UP s j Infinity
 UP s k 100000000000000000000
 PL s l
 UP other l 1
ENDATA)");
    check_model(loaded.model, R"(leader
        binary a
        integer b >= 2
        real c <= -1
        integer d in [0, -1]
        real e in [-3, -1]
        real f free
        real g in [1/3, 1/3]
        real h free
        binary i
        integer j free
        real k in [0, 100000000000000000000]
        real l >= 0)");
    for (const char* note :
         {"binary, as in MibS: 'a'", "-infinity: 'c'", "'other'", "'d' is above"}) {
        BOOST_CHECK_MESSAGE(any_contains(loaded.notes, note), note);
    }
}

BOOST_AUTO_TEST_CASE(ranges_sense_constant_and_free_rows) {
    for (const std::string sense : {"OBJSENSE MAX", "objsense\n    maximize", "OBJSENSE\nMAX"}) {
        const LoadedModel loaded = load("NAME two words FREE\n" + sense + R"(
ROWS
 N o
 L l
 G g
 E up
 E down
 N extra
 L open
COLUMNS
 x o 1 extra 9
RHS
 l 10 g 10
 up 10 down 10
 o -0.1 open 1e30
RANGES
 r l -2 g -2
 r up 2 down -2
ENDATA)");
        check_model(loaded.model, R"(model "two words"
            leader
            real x >= 0
            maximize x + 1/10
            l: 8 <= 0 <= 10
            g: 10 <= 0 <= 12
            up: 10 <= 0 <= 12
            down: 8 <= 0 <= 10
            open: -inf <= 0 <= inf)");
        BOOST_CHECK(any_contains(loaded.notes, "dropped: 'extra'"));
    }
}

BOOST_AUTO_TEST_CASE(fixed_format_with_blanks_in_names) {
    const std::string fixed = R"(ROWS
 N  COST
 L  ROW 1
COLUMNS
    COL é 1   COST                 1   ROW 1              2.5
RHS
              ROW 1                3
BOUNDS
 BV           COL é 1              1
ENDATA)";
    check_model(
        load(fixed, "N 1 M 1 LC COLé1 LR ROW1 LO 1").model,
        "follower\nbinary COLé1\nROW1: 2.5 COLé1 <= 3\nminimize COLé1\nleader\nminimize COLé1");
    check_refusal([&] { return load(replaced(fixed, " BV", " XX")); }, 9, "unknown bound type");
}

BOOST_AUTO_TEST_CASE(refusals) {
    for (const Refusal& bad :
         std::vector<Refusal>{{"ENDATA", "", 13, "without ENDATA"},
                              {"ENDATA", "SOS", 14, "special ordered sets"},
                              {"ENDATA", "ENDATA\nQSECTION cost", 15, "quadratic"},
                              {"ENDATA", "RHS", 14, "a second RHS"},
                              {"UP b", "SC b", 13, "semi-continuous"},
                              {" y cost 5", " m 'MARKER' 'SOSORG'", 9, "special ordered sets"},
                              {" y cost 5", "y cost 5", 9, "must be indented"},
                              {"y cost", "y cots", 9, "unknown row 'cots'; the nearest is 'cost'"},
                              {"y cost", "z s", 9, "appears again"},
                              {"y cost", "x s", 9, "two entries in row 's'"},
                              {"cost 5", "cost 1,5", 9, "decimal point"},
                              {"cost 5", "cost inf", 9, "not a number"},
                              {"G s", "G r", 5, "two rows are named"},
                              {"r 6", "r 6 r 6", 11, "two entries in RHS"},
                              {"r 6", "s 1e30", 11, "cannot be +infinity"},
                              {"x 7", "x 7\n PL b x", 14, "two different upper bounds"},
                              {"x 7", "x", 13, "lacks its value"},
                              {"NAME", "OBJSENSE UP", 1, "MIN or MAX"}}) {
        check_refusal([&] { return load(replaced(small_mps, bad.part, bad.by)); }, bad.line,
                      bad.cause);
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(aux_files, Scratch)

BOOST_AUTO_TEST_CASE(all_dialects_agree) {
    for (const char* aux : {
             "N 2 M 1 LC 2 LC 1 LR 1 LO -.5 LO 8 OS -1",
             "n 2\nm 1\nlc y\nlo -0.5\nlc x\nlo 8\nlr s\nos -1.",
             "@NUMVARS 2 @NUMCONSTRS 1 @OBJSENSE MAX @VARSBEGIN y -.5 x\t8 @VARSEND\n"
             "@CONSTRSBEGIN s @CONSTRSEND @NAME\nN M LC\n@MPS\nelsewhere.mps",
             "@NUMVARS 2 @NUMCONSTR 1 @OBJESENSE max @VARSBEGIN y -.5 x 8 @CONSTRBEGIN s "
             "@CONSTREND",
             "@NAME\n@MPS a b\nN 2 M 1 OS -1 @VARSBEGIN y -.5 x 8 @CONSTSBEGIN s",
         }) {
        const LoadedModel loaded = load(small_mps, aux);
        check_model(loaded.model, small_split);
        BOOST_CHECK(loaded.listed_columns == (std::vector<std::size_t>{2, 1}));
        BOOST_CHECK(loaded.notes.empty());
    }
}

BOOST_AUTO_TEST_CASE(names_that_look_like_indices) {
    const std::string mps = "ROWS\nCOLUMNS\nENDATA";
    const std::string numbered = replaced(mps, "COLUMNS", " N o\nCOLUMNS\n 1 o 1\n 2 o 1");
    const LoadedModel either = load(numbered, "N 1 M 0 LC 1 LO 1");
    BOOST_CHECK(either.model.variables[1].level == Level::follower);
    BOOST_CHECK(any_contains(either.notes, "ambiguous"));
    const LoadedModel named = load(numbered, "N 1 M 0 LC 2 LO 1");
    BOOST_CHECK(named.model.variables[1].level == Level::follower);
    BOOST_CHECK(named.notes.empty());
}

BOOST_AUTO_TEST_CASE(interdiction) {
    const std::string mps = R"(ROWS
 N o
 E block_y
COLUMNS
 y o -3 block_y 1
 interdict_y o -4 block_y 2
RHS
 o 1 block_y 2
BOUNDS
 UP y 5
 BV interdict_y
ENDATA)";
    const std::string expanded = R"(leader
        binary interdict_y_, interdict_interdict_y
        minimize 3 y + 4 interdict_y + 1
        interdiction_budget: 6 interdict_y_ + 7 interdict_interdict_y <= 8
        follower
        real y in [0, 5]
        binary interdict_y
        minimize -y - 2 interdict_y
        block_y: y + 2 interdict_y = 2
        block_y_: y + 5 interdict_y_ <= 5
        block_interdict_y: interdict_y + interdict_interdict_y <= 1)";
    const std::string game = " LO -2 LO -1 IC 6 IC 7 IB 8";
    const std::string aux = "N 2 M 3 LC 3 LC 2 LR 1 LR 2 LR 3" + game;
    check_model(load(mps, aux).model, expanded);
    check_model(load(mps, "N 2 M 1 LC interdict_y LC y LR block_y" + game).model, expanded);
    check_model(load("OBJSENSE MAX\n" + mps, aux).model,
                replaced(expanded, "3 y + 4 interdict_y + 1", "-3 y - 4 interdict_y - 1"));

    check_refusal([&] { return load(replaced(mps, "UP y 5", "PL y"), aux); }, 1, "finite upper");
    check_refusal([&] { return load(mps, replaced(aux, "LC 3", "LC 1")); }, 1, "from 2 to 3");
    check_refusal([&] { return load(mps, replaced(aux, "IC 6", "")); }, 1, "1 interdiction cost");
    check_refusal([&] { return load(mps, "N 2 M 1 LC 2 LC 3 LR 1" + game); }, 1, "have 3 rows");
}

BOOST_AUTO_TEST_CASE(refusals) {
    const std::string aux = "N 2\nM 1\nLC 1\nLC 2\nLR 1\nLO 8\nLO 9\nOS 1\n";
    for (const Refusal& bad :
         std::vector<Refusal>{{"LO 8\nLO 9", "LO 8 9", 6, "unexpected '9'"},
                              {"LO 9", "", 1, "lists 1 follower cost"},
                              {"LC 2", "LC 1", 4, "listed twice"},
                              {"LR 1", "LR 2", 5, "from 0 to 1"},
                              {"LC 1\nLC 2", "LC x\nLC yy", 4, "the nearest is 'y'"},
                              {"OS 1", "OS 0", 8, "1 or -1"},
                              {"OS 1", "OS", 8, "lacks its value"},
                              {"OS 1", "OS 1 OS 1", 8, "given twice"},
                              {"OS 1", "@OBJSENS MAX", 8, "the nearest is '@OBJSENSE'"},
                              {"OS 1", "IC 1", 8, "no budget"},
                              {"M 1", "", 8, "is missing"},
                              {"N 2", "N 99999999999", 1, "beyond the limit"},
                              {"LR 1", "@CONSTRSBEGIN @CONSTRSEND", 5, "lists 0 of the declared 1"},
                              {"LR 1", "@CONSTRSBEGIN r s", 5, "more than the declared"}}) {
        check_refusal([&] { return load(small_mps, replaced(aux, bad.part, bad.by)); }, bad.line,
                      bad.cause);
    }
}

BOOST_AUTO_TEST_CASE(files_find_each_other) {
    const std::string aux = "N 2 M 1 LC 1 LC 2 LR 1 LO 8 LO -.5 OS -1\n";
    const auto instance = put("m.mps.gz", small_mps);
    check_refusal([&] { return read_model(instance); }, 0, "no aux file");
    const auto text_aux = put("m.txt", aux);
    BOOST_CHECK(read_model(instance).aux_file == text_aux);
    check_refusal([&] { return read_model(text_aux); }, 0, "names no instance");
    check_refusal([&] { return read_model(text_aux, instance); }, 0, "comes first");
    const auto named = put("m.aux", aux + "@MPS\nm.mps");
    BOOST_CHECK(read_model(instance).aux_file == named);
    BOOST_CHECK(read_model(named).model_file == instance);
    check_model(read_model(named).model, small_split);
    check_refusal([&] { return read_model(put("n", small_split), named); }, 0, "takes no aux");
    check_refusal([&] { return read_model(folder / "absent"); }, 0, "cannot open");
    check_refusal([&] { return read_model(folder); }, 0, "cannot read");
    check_refusal([&] { return read_model(put("e.mps", "\n")); }, 0, "empty");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(lp_files, Scratch)

const std::string small_lp = R"(\* Problem: p *\
\**** a comment
MAXIMIZE obj: 2x(1,2) - 1.5 y
  + 3 \ a constant
Subject To
 c2: x(1,2) + y + y =< 4
 - y + 1 > -2
 bounds: -1 <= x(1,2) - z <= 1e30
 empty: 0 = 0
Bounds
 -inf <= y <= 5
 z free
 2 >= w
 v = 3
Generals
 y
Binaries b w
semi
End
)";

BOOST_AUTO_TEST_CASE(every_construct) {
    check_model(load(small_lp).model, R"lp(leader
        real "x(1,2)" >= 0
        integer y <= 5
        real z free
        binary w
        real v in [3, 3]
        binary b
        maximize 2 "x(1,2)" - 1.5 y + 3
        c2: "x(1,2)" + 2 y <= 4
        c2_: -y >= -3
        bounds: "x(1,2)" - z >= -1
        empty: 0 = 0)lp");
}

BOOST_AUTO_TEST_CASE(refusals) {
    for (const Refusal& bad :
         std::vector<Refusal>{{"End", "", 18, "the file ends"},
                              {"End", "End x", 19, "after End"},
                              {"+ 3", "+ [ y ^ 2 ] / 2", 4, "quadratic"},
                              {"Generals", "SOS", 15, "special ordered sets"},
                              {"Generals", "Semi-Continuous", 15, "semi-continuous"},
                              {"empty: 0", "b = 1 -> y", 9, "indicator"},
                              {"=< 4", "=< 4 + z", 6, "single number"},
                              {"=< 4", "=< z", 6, "expected a number"},
                              {"- 1.5 y", "y", 3, "expected '+'"},
                              {"y <= 5", "y >= 5", 11, "a range needs"},
                              {"empty:", "c2:", 9, "two rows are named"}}) {
        check_refusal([&] { return load(replaced(small_lp, bad.part, bad.by)); }, bad.line,
                      bad.cause);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::test
