// The solution files of HiGHS 1.16, Cbc 2.10 and SCIP, laid out as those programs write them.
#include "audit/claim_fixture.hpp"

namespace bicert::test {

BOOST_FIXTURE_TEST_SUITE(solver_files, ClaimFixture)

using enum Claim::Kind;

BOOST_AUTO_TEST_CASE(highs_raw_and_sparse) {
    const std::string head =
        "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 4.5\n"
        "Objective_bound 4\nMIP_rel_gap 0\n";
    const std::string raw = head +
                            "# Columns 4\na 0.5\nb 0\nc 1\nd 0\n# Rows 1\na 7\n\n"
                            "# Dual solution values\nFeasible\n# Columns 4\na 9\nb 9\nc 9\nd 9\n";
    for (const std::string& text : {raw, head + "# Columns -2 sparse\na 0.5 0\nc 1 2\n",
                                    head + "# Columns -2\na 0.5 0\nc 1 2"}) {
        BOOST_CHECK_EQUAL(point_in(text), "1/2 0 1 0 ");
        BOOST_CHECK(read(text).kind == optimal);
        BOOST_CHECK(read(text).value == claimed("4.5", "4.5e-6"));
        BOOST_CHECK(read(text).point[0] == claimed("0.5", "1e-6"));
    }
    for (const auto& [status, kind] :
         {std::pair{"Time limit reached", feasible},
          {"Infeasible", infeasible},
          {"Unbounded", unbounded},
          {"Primal infeasible or unbounded", infeasible_or_unbounded}}) {
        BOOST_CHECK_MESSAGE(read(replaced(raw, "Optimal", status)).kind == kind, status);
    }
    const std::string stopped = replaced(raw, "Optimal", "Time limit reached");
    BOOST_CHECK_THROW((void)read(replaced(stopped, "Feasible", "None")), EmptyClaim);
    BOOST_CHECK_THROW((void)read(replaced(stopped, "Feasible", "Infeasible")), EmptyClaim);

    check_refusal([&] { return read(head + "# Columns 4\na 1\n"); }, 10, "ends before its last");
    check_refusal([&] { return read(replaced(raw, "c 1\n", "")); }, 13, "expected a column");
    check_refusal([&] { return read(replaced(raw, "Columns 4", "Columns 2")); }, 12,
                  "more columns");
    check_refusal([&] { return read(replaced(raw, "Columns 4", "Columns x")); }, 9,
                  "the number of");
    check_refusal([&] { return read(replaced(raw, "c 1", "cc 1")); }, 12, "the nearest is 'c'");
    check_refusal([&] { return read("c Problem:    m\nc Rows: 3"); }, 1, "style 0");
}

BOOST_AUTO_TEST_CASE(highs_pretty) {
    const std::string text =
        "Columns\n"
        "    Index Status        Lower        Upper       Primal         Dual  Type        Name\n"
        "        0     BS            0          inf     0.666667         -0.5  Continuous  a\n"
        "        1                   0            1            1               Integer     b\n"
        "        2     LB            0          inf -1.11022e-16            0  c\n"
        "Rows\n"
        "    Index Status        Lower        Upper       Primal         Dual  Name\n"
        "        0                -inf            4            4               r1\n"
        "\nModel status: Optimal\n\nObjective value: 2.66666666666667\nObjective bound: 2\n";
    const Claim claim = read(text);
    BOOST_CHECK(claim.point ==
                (decltype(claim.point){claimed("0.666667", "1e-6"), claimed("1", "5e-6"),
                                       claimed("-1.11022e-16", "1e-6"), claimed("0", "1e-6")}));
    BOOST_CHECK(claim.value.value().value == parse_rational("2.66666666666667"));
    BOOST_CHECK(read(replaced(text, "Optimal", "Infeasible")).kind == infeasible);
    BOOST_CHECK_THROW((void)read(replaced(text, "2.66666666666667", "inf")), EmptyClaim);
}

BOOST_AUTO_TEST_CASE(cbc) {
    about.model.add_row({"r", Level::leader, {}, {}, {}});
    about.model.add_row({"a", Level::leader, {}, {}, {}});
    const std::string head = "Optimal - objective value 14.00000000\n";
    const std::string first_row = "      0 r                      4                       0\n";
    const std::string columns =
        "      1 b                      1                       2\n"
        "**    2 c                      3                   1e+30\n";
    for (const std::string& rows : {std::string(), first_row, first_row + "  1 a  5  0\n"}) {
        BOOST_CHECK_EQUAL(point_in(head + rows + columns), "0 1 3 0 ");
    }
    const std::string text = head + columns;
    BOOST_CHECK(read(text).value == claimed("14", "1e-6"));
    for (const auto& [status, kind] : {std::pair{"Optimal", optimal},
                                       {"Optimal (within gap tolerance)", feasible},
                                       {"Stopped on time", feasible},
                                       {"Infeasible", infeasible},
                                       {"Integer infeasible", infeasible},
                                       {"Unbounded", unbounded}}) {
        BOOST_CHECK_MESSAGE(read(replaced(text, "Optimal", status)).kind == kind, status);
    }
    BOOST_CHECK_THROW(
        (void)read(
            replaced(text, "Optimal", "Stopped on time (no integer solution - continuous used)")),
        EmptyClaim);
    check_refusal([&] { return read(text + columns); }, 4, "out of order");
    check_refusal([&] { return read(text + "3 d 1"); }, 4, "expected INDEX NAME VALUE COST");
    check_refusal([&] { return read(text + "3 dd 1 0"); }, 4, "the nearest is 'd'");
    check_refusal([&] { return read("name,solution\na,1"); }, 1, "printingOptions csv");
}

BOOST_AUTO_TEST_CASE(scip_statuses_and_infinite_values) {
    for (const auto& [text, kind] :
         {std::pair{"solution status: infeasible or unbounded\nno solution available",
                    infeasible_or_unbounded},
          {"# status: INF_OR_UNBD", infeasible_or_unbounded},
          {"solution status: infeasible\nno solution available", infeasible},
          {"solution status: unbounded\nobjective value: -infinity\na +infinity (obj:1)",
           unbounded},
          {"objective value: -infinity\na +infinity (obj:1)", unbounded},
          {"solution status: gap limit reached\nobjective value: 1\na 1 (obj:1)", feasible}}) {
        BOOST_CHECK_MESSAGE(read(text).kind == kind, text);
    }
    BOOST_CHECK_THROW((void)read("objective value: +infinity"), EmptyClaim);
    about.model.leader_objective.sense = Sense::maximize;
    BOOST_CHECK(read("objective value: +infinity").kind == unbounded);
    BOOST_CHECK_THROW((void)read("objective value: -infinity"), EmptyClaim);
    BOOST_CHECK(value_claim("infeasible or unbounded").kind == infeasible_or_unbounded);
    BOOST_CHECK_THROW(value_claim("-inf"), std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::test
