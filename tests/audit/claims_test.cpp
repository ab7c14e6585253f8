// The readers of claims, and the room that they allow.
#include "audit/claim_fixture.hpp"

namespace bicert::test {

BOOST_FIXTURE_TEST_SUITE(claims, ClaimFixture)

BOOST_AUTO_TEST_CASE(room_follows_the_printed_digits) {
    using enum Printing;
    for (const auto& [text, printing, room] :
         std::vector<std::tuple<const char*, Printing, const char*>>{
             {"-22", by_hand, "0"},
             {"-487/2", by_hand, "0"},
             {"2.0", by_hand, "0.05"},
             {"-153.197", by_hand, "0.0005"},
             {"1.5e3", by_hand, "50"},
             {"1.50e+03", by_hand, "5"},
             {"1e6", by_hand, "5"},
             {"1.4e+06", by_hand, "5"},
             {"3.3e-05", by_hand, "5e-7"},
             {"1e+06", as_written, "5"},
             {"1.0E6", as_written, "5"},
             {"1.2345678e+09", as_written, "50"},
             {"1e+16", shortest, "5e10"},
             {"2", solver, "1e-6"},
             {"0.5", solver, "1e-6"},
             {"250.5", solver, "0.0002505"},
             {"1e+08", solver, "5"},
             {"0.333333333333", by_hand, "5e-13"},
             {"0.333333333333", as_written, "1e-6"},
             {"2000.00000000000", as_written, "0.002"},
             {"1234567890123", as_written, "0"},
             {"0.33333333333333333333", as_written, "5e-21"},
             {"2.0", shortest, "0"},
             {"0.33", shortest, "0.005"},
             {"2379", six_digits, "0.005"},
             {"0.5", six_digits, "5e-7"},
             {"0.0394376", six_digits, "5e-8"},
             {"1e+06", six_digits, "5"},
             {"0", six_digits, "1e-6"}}) {
        BOOST_CHECK_MESSAGE(printed_number(text, printing) == claimed(text, room), text);
    }
}

BOOST_AUTO_TEST_CASE(bobilib) {
    const std::string json = R"({"name": "m", "status": "optimal", "extra": {"status": [1]},
        "objective_value": 0.10000000000000000001,
        "upper_level_decisions": {"b": 0.9999991},
        "lower_level_decisions": {"\u0063": 2.0}})";
    Claim claim = read(json);
    BOOST_CHECK(claim.kind == Claim::Kind::optimal);
    BOOST_CHECK(claim.value == claimed("0.10000000000000000001", "5e-21"));
    BOOST_CHECK(claim.point == (decltype(claim.point){claimed("0"), claimed("0.9999991", "1e-5"),
                                                      claimed("2"), claimed("0")}));
    claim.set_tolerance(3);
    BOOST_CHECK(claim.point[0] == claimed("0", "3") && claim.value.value().room == 3);

    BOOST_CHECK_EQUAL(
        point_in(R"({"upper_level_decisions": {"a": 1}, "lower_level_decisions": null})"),
        "1 0 ? ? ");
    BOOST_CHECK(read(replaced(json, "\"optimal\"", "null")).kind == Claim::Kind::feasible);
    BOOST_CHECK_EQUAL(point_in(R"({"x": "\",}", "upper_level_decisions": {"a": -1,},})"),
                      "-1 0 ? ? ");
    BOOST_CHECK(read(R"({"status": "infeasible"})").kind == Claim::Kind::infeasible);
    BOOST_CHECK_THROW((void)read(R"({"status": "open", "objective_value": null})"), EmptyClaim);

    check_refusal([&] { return read(replaced(json, "\"b\"", "\"B\"")); }, 3, "the nearest is 'b'");
    check_refusal([&] { return read(replaced(json, "2.0", "2.0, \"c\": 1")); }, 4, "two values");
    check_refusal([&] { return read(replaced(json, "2.0", "[2]")); }, 4, "unexpected list");
    check_refusal([&] { return read(replaced(json, "optimal", "solved")); }, 1, "unknown status");
    check_refusal([&] { return read(replaced(json, "name", "bilevel_type")); }, 1, "optimistic");
    check_refusal([&] { return read(json.substr(0, json.size() - 1)); }, 4, "not valid JSON");
    check_refusal([&] { return read("{\"a\":\n//\n/*\n"); }, 2, "not valid JSON");
    check_refusal([&] { return read(json + "\n{}"); }, 5, "text after");
    check_refusal([&] { return read("{\"a\":" + std::string(100000, '[')); }, 1, "not valid JSON");
}

BOOST_AUTO_TEST_CASE(mibs_by_index) {
    const std::string log =
        "Welcome to MibS\nOptimal solution:\nCost = 26\nx[0] = 1\ny[0] = 3\n"
        "Number of problems (VF) solved = 5\nTime = 1\n";
    BOOST_CHECK_EQUAL(point_in(log), "0 1 0 3 ");
    BOOST_CHECK(read(log).value == claimed("26", "5e-5"));
    BOOST_CHECK_EQUAL(point_in(replaced(log, "26", "13")), "1 0 3 0 ");
    BOOST_CHECK(any_contains(read(replaced(log, "26", "13")).notes, "column order"));
    BOOST_CHECK_EQUAL(point_in(replaced(log, "26", "99")), "0 1 0 3 ");

    about.model.leader_objective.constant = 100;
    BOOST_CHECK(read(log).value == claimed("126", "5e-5"));
    BOOST_CHECK(read(replaced(log, "26", "126")).value == claimed("126", "5e-4"));

    check_refusal([&] { return read(replaced(log, "y[0]", "y[2]")); }, 5, "out of range");
    check_refusal([&] { return read(log + log); }, 9, "a second solution");
    BOOST_CHECK_THROW((void)read("ALPS did not find a solution."), EmptyClaim);
    BOOST_CHECK(read("Alps0202I Problem is infeasible.\nALPS did not find a solution.").kind ==
                Claim::Kind::infeasible);
}

BOOST_AUTO_TEST_CASE(mibs_by_name) {
    const std::string block =
        "Best solution found:\nCost = 4\n"
        "First stage (interdiction) variable values:\nd = 1\n"
        "Second stage (lower level) variable values:\nc = 0.5\n";
    BOOST_CHECK(read(block).kind == Claim::Kind::feasible);
    BOOST_CHECK_EQUAL(point_in(block), "0 1 1/2 0 ");
    const std::string general = replaced(block, "interdiction", "upper level");
    BOOST_CHECK_EQUAL(point_in(replaced(general, "d = 1", "a = 2")), "2 0 1/2 0 ");
    check_refusal([&] { return read(general); }, 4, "the other level");
}

BOOST_AUTO_TEST_CASE(name_value_files) {
    for (const char* text : {"# Objective value = 2.5\n# a comment\na 0.5\nb 1",
                             "solution status: optimal solution found\nobjective value: 2.5\n"
                             "a  0.5 \t(obj:1)\nb  1 \t(obj:2)",
                             "=obj= 2.5\na = 0.5\nb=1"}) {
        BOOST_CHECK_EQUAL(point_in(text), "1/2 1 0 0 ");
        BOOST_CHECK(read(text).value == claimed("2.5", "0.05"));
        BOOST_CHECK(read(text).kind == Claim::Kind::optimal);
    }
    BOOST_CHECK(read("# status: feasible\na 1").kind == Claim::Kind::feasible);
    BOOST_CHECK(read("=infeas=").kind == Claim::Kind::infeasible);
    BOOST_CHECK(read("-22\n").value == claimed("-22") && read("-22\n").point.empty());
    BOOST_CHECK_THROW((void)read("# nothing"), EmptyClaim);
    check_refusal([&] { return read("a 1\ncc 2"); }, 2, "the nearest is 'c'");
    check_refusal([&] { return read("a 1\nc 0,5"); }, 2, "decimal point");
    check_refusal([&] { return read("a"); }, 1, "has no value");
}

BOOST_AUTO_TEST_CASE(no_break_spaces_are_blanks_unless_a_name_has_one) {
    const Scratch scratch;
    BOOST_CHECK(read_claim(scratch.put("claim", "a\u00A0\u00A03"), about).point[0] == claimed("3"));
    about.model.variables[0].name = "a\u00A0z";
    BOOST_CHECK(read_claim(scratch.put("claim", "a\u00A0z 3"), about).point[0] == claimed("3"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::test
