// The native format as people type it, in both programs.
#include "readers/both.hpp"

namespace bicert::test {
namespace {

/// The statements start on line 3.
std::string with_x_and_y(const std::string& statements) {
    return "leader\nreal x, y free\n" + statements;
}

ModelText typed(const std::string& statements) {
    return {".bilevel", with_x_and_y(statements)};
}

using Spellings = std::vector<std::pair<std::string, std::string>>;

}  // namespace

BOOST_FIXTURE_TEST_SUITE(typed_models, BothReaders)

BOOST_AUTO_TEST_CASE(other_spellings) {
    for (const auto& [text, plain] :
         Spellings{{"min x", "minimize x"},
                   {"MAX -x\n-x + y <= 1", "maximize -x\n-x + y <= 1"},
                   {"minimize\n  x", "minimize x"},
                   {"int k >= 0; x == k;", "integer k >= 0\nx = k"},
                   {"subject to\nx <= 1\nSubject To: y <= 2\ns.t. -x <= 3\ns.t.\nc: y >= 0",
                    "x <= 1\ny <= 2\n-x <= 3\nc: y >= 0"},
                   {"x≤2×y\n−x ≥ 1e−1\u00A0", "x <= 2 y\n-x >= 0.1"},
                   {"real s[1, a], s[-1][2] free\ns[1,a] = s[-1][ 2 ]",
                    R"(real "s[1,a]", "s[-1][2]" free; "s[1,a]" = "s[-1][2]")"},
                   {"3 >= x >= -1", "-1 <= x <= 3"}}) {
        check_read(typed(text), with_x_and_y(plain));
    }
}

BOOST_AUTO_TEST_CASE(arithmetic) {
    for (const auto& [text, plain] : Spellings{{"y*2", "2 y"},
                                               {"y/2", "0.5 y"},
                                               {"x + -2*y", "x - 2 y"},
                                               {"x - -y", "x + y"},
                                               {"1e3*(x + y - 1)", "1000 x + 1000 y - 1000"},
                                               {"-(x - 2(y + 1))/4", "-0.25 x + 0.5 y + 0.5"},
                                               {"(1/2) x", "0.5 x"},
                                               {"1 / 2 x", "0.5 x"},
                                               {"1/2.5 x", "0.4 x"},
                                               {"x/2*3", "1.5 x"},
                                               {"x/(2/3)", "1.5 x"},
                                               {"(x\n + y\n)*2", "2 x + 2 y"}}) {
        check_read(typed("minimize " + text), with_x_and_y("minimize " + plain));
    }
}

BOOST_AUTO_TEST_CASE(a_raised_dot_between_digits_is_refused) {
    check_refused(typed("c: 1·5 x <= 3"), "3: '·' between digits is ambiguous");
    check_read(typed("\"1·5\": 2·x + 2 · 3 y <= 3 # 1·5"), with_x_and_y("\"1·5\": 2 x + 6 y <= 3"));
}

BOOST_AUTO_TEST_CASE(continued_lines) {
    for (const auto& [text, plain] :
         Spellings{{"minimize x\n  + y", "minimize x + y"},
                   {"c: x\n + y\n - 1 <= 3", "c: x + y <= 4"},
                   {"x + y\n<= 3", "x + y <= 3"},
                   {"x <= 3\n  + y", "x - y <= 3"},
                   {"minimize x\n  + y\n-x <= 3", "minimize x + y\n-x <= 3"},
                   {"minimize x\n-y\n  - x <= 3", "minimize x\n-y - x <= 3"},
                   {"minimize x\n  + y\n-y\n  - x <= 3", "minimize x + y\n-y - x <= 3"},
                   {"minimize x;\n-y\n - x <= 3", "minimize x\n-y - x <= 3"},
                   {"minimize x\ns.t.\n-y\n - x <= 3", "minimize x\n-y - x <= 3"}}) {
        check_read(typed(text), with_x_and_y(plain));
    }
    check_read(typed("minimize x\n+ y"), with_x_and_y("minimize x + y"),
               "continues the statement above: line 4.");
    check_read(typed("0 <= x\n  + y <= 5"), with_x_and_y("-x <= 0\ny <= 5"),
               "could continue the row above: line 4.");
    for (const char* text : {"1 <= x\n+ y <= 5", "(1) <= x\n  + y <= 5"}) {
        check_read(typed(text), with_x_and_y("1 <= x; y <= 5"),
                   "could continue the row above: line 4.");
    }
    check_read(typed("x <= 1\n+ y <= 5\n0 <= y <= 1\n+ x <= 2"),
               with_x_and_y("x <= 1; y <= 5; 0 <= y <= 1; x <= 2"));
    check_read(typed("c: x + y\n-x + 2y <= 3"), with_x_and_y("c: 3 y <= 3"),
               "though it is not indented: line 4.");
    check_refused(typed("minimize x\n+ y\n- x <= 3"), "4: this line is ambiguous");
    check_refused(typed("minimize x\n  + y\n  - x <= 3"), "4: this line is ambiguous");
}

BOOST_AUTO_TEST_CASE(the_new_words_and_signs_remain_names) {
    check_read(
        typed("min - x >= 0\nint + s.t. <= 1\ns.t. - max = 2\nmax: y <= 3\ns.t.: subject + to = 4\n"
              "real min, max, int, s.t., subject, to free"),
        with_x_and_y(R"("min" - x >= 0; "int" + "s.t." <= 1; "s.t." - "max" = 2; "max": y <= 3
                   "s.t.": subject + to = 4; real "min", "max", "int", "s.t.", subject, to free)"));
    check_read(typed("real x−y, a≤b >= 0\nminimize x−y"),
               with_x_and_y(R"(real "x−y", "a≤b" >= 0; minimize "x−y")"));
    check_read(typed("real z≥0\n\"≤\": x−y ≤ 1"), with_x_and_y("real z >= 0\n\"≤\": x - y <= 1"));
    check_read(typed("real z≥0"), with_x_and_y("real z >= 0"));
    check_read(typed("real d1 free\nminimize 2d1"), with_x_and_y("real d1 free\nminimize 2 d1"));
    check_read(typed("real min free\nmin*2\n  + x <= 1"),
               with_x_and_y("real min free\n2 min + x <= 1"));
    check_refused(typed("real min free\nmin - x"), "4: 'min' is ambiguous");
    check_refused(typed("max: x\n-y <= 1"), "3: 'max' is ambiguous");
}

BOOST_AUTO_TEST_CASE(what_is_assumed_gets_a_note) {
    const std::string follower = "follower\nreal w free\n";
    check_read(typed("integer j, k"), with_x_and_y("integer j, k free"),
               "may be negative: 'j' and 1 other.");
    check_read(typed(follower + "max x + w"), with_x_and_y(follower + "maximize w"),
               "objective: 'x'.");
    check_read(typed(follower + "max 7 + w"), with_x_and_y(follower + "maximize w"),
               "The constant '7' is dropped");
    check_read(typed(follower), with_x_and_y(follower + "minimize 0"),
               "The follower has no objective");
    check_read(typed(follower + "minimize 0"), with_x_and_y(follower));
}

BOOST_AUTO_TEST_CASE(what_is_out_of_reach_says_what_to_do) {
    for (const auto& [text, refusal] : Spellings{
             {"minimize x*y",
              "3: a product of variables: models are linear. A product with a binary"},
             {"minimize (x + 1)(y - y)", "3: a product of variables"},
             {"minimize x y", "3: an operator is missing after 'x'; if a product"},
             {"minimize 1/x", "3: a division by a variable"},
             {"minimize x^2", "3: there are no powers"},
             {"minimize sum(x)", "3: an operator is missing after 'sum'; there are no functions"},
             {"real s[1:3]", "3: the brackets after 's' must hold plain indices"},
             {"minimize x/2/3", "3: the divisor is ambiguous"},
             {"minimize x/2(3)", "3: the divisor is ambiguous"},
             {"minimize x/(1 - 1)", "3: a division by zero"},
             {"minimize (x", "3: expected ')'"},
             {"1 <= x >= 0", "3: expected '<='"},
             {"minimize " + std::string(101, '(') + "x" + std::string(101, ')'),
              "3: more than the limit of 100"},
             {"follower\nmin 0\nfollower\nmin 0",
              "6: this level already has an objective; there is only one follower"},
             {"follower 2", "3: the heading is just 'follower'; there is only one follower"},
             {"follower2", "3: the heading is just 'follower'"}}) {
        check_refused(typed(text), refusal);
    }
    std::string huge = "minimize x";
    for (int k = 0; k < 40; ++k) huge += "*1e10000";
    check_refused(typed(huge), "3: a product exceeds the limit");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::test
