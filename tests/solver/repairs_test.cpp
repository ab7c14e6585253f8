// Leaders that block or delay a follower whose replies need more repair than dropping a variable.
#include <boost/test/unit_test.hpp>
#include <random>

#include "solver/support.hpp"
#include "solver/triggers.hpp"

namespace bicert::testing {
namespace {

enum class Grid { flow, delayed_path, removed_path };

struct Spelling {
    std::string leader_gain;  ///< Further terms of the leader's objective.
    std::string follower_kind = "real";
    bool is_complemented = false;  ///< A blocker is on at 0.
    int capacity_divisor = 1;
};

/// Arcs lead from a source through the columns of a grid to a sink. Three may be blocked.
std::string grid_game(Grid game, int size, const Spelling& spelling = {}) {
    std::minstd_rand random(3);
    std::ostringstream leader;
    std::ostringstream follower;
    std::string cost;
    std::string budget;
    std::vector<std::string> balances(size * size + 1);
    const int source = size * size;
    int arcs = 0;
    const auto add_arc = [&](int from, int to, bool can_be_blocked) {
        const std::string k = std::to_string(arcs++);
        const std::string on = spelling.is_complemented ? "(1 - z" + k + ")" : "z" + k;
        const auto length = 1 + random() % 9;
        std::string flow = "x" + k;
        follower << spelling.follower_kind << ' ' << flow << " >= 0\n";
        if (game != Grid::flow) cost += " + " + std::to_string(length) + flow;
        if (game == Grid::flow && from == source) cost += " - " + flow;
        if (can_be_blocked) {
            const auto capacity = game == Grid::flow ? 10 + random() % 40 : 1;
            leader << "binary z" << k << '\n';
            budget += " + " + on;
            follower << spelling.capacity_divisor << flow << " + " << capacity << on
                     << " <= " << capacity << '\n';
        }
        if (can_be_blocked && game == Grid::delayed_path) {
            follower << spelling.follower_kind << " y" << k << " in [0, 1]\n";
            cost += " + " + std::to_string(length + 1 + random() % 9) + " y" + k;
            flow = "(" + flow + " + y" + k + ")";
        }
        balances[from] += " + " + flow;
        if (to >= 0) balances[to] += " - " + flow;
    };
    for (int row = 0; row < size; ++row) {
        add_arc(source, row * size, false);
        add_arc(row * size + size - 1, -1, false);
        for (int column = 0; column + 1 < size; ++column) {
            for (const int next : {row, (row + 1) % size, (row + size - 1) % size})
                add_arc(row * size + column, next * size + column + 1, true);
        }
    }
    for (int node = 0; node < source; ++node) follower << "0" << balances[node] << " = 0\n";
    if (game != Grid::flow) follower << "0" << balances[source] << " = 1\n";
    return "leader\n" + leader.str() + "maximize" + cost + spelling.leader_gain + "\n0" + budget +
           " <= 3\nfollower\nminimize" + cost + '\n' + follower.str();
}

/// The leader removes a quarter of the edges of a complete graph, and the follower takes a clique.
std::string clique_game(int vertices) {
    std::ostringstream leader;
    std::ostringstream follower;
    std::string size;
    std::string budget;
    for (int a = 0; a < vertices; ++a) {
        size += " + x" + std::to_string(a);
        follower << "binary x" << a << '\n';
        for (int b = 0; b < a; ++b) {
            const std::string edge = std::to_string(a) + '_' + std::to_string(b);
            leader << "binary z" << edge << '\n';
            budget += " + z" + edge;
            follower << "binary y" << edge << "\nx" << a << " + x" << b << " - y" << edge
                     << " <= 1\ny" << edge << " + z" << edge << " <= 1\n";
        }
    }
    return "leader\n" + leader.str() + "minimize" + size + "\n0" + budget +
           " <= " + std::to_string(vertices * (vertices - 1) / 8) + "\nfollower\nmaximize" + size +
           '\n' + follower.str();
}

/// Solves it within few nodes, which takes repairs.
Rational quick_value(const std::string& model, std::uint64_t nodes) {
    Options options;
    options.node_limit = nodes;
    const Result result = solve_and_verify(model, options);
    BOOST_REQUIRE((result.status == Status::optimal));
    return *result.value;
}

Rational value_without_stand_in(const std::string& model) {
    Options options;
    options.settings = {{"value_search", "0"}};
    return solve_and_verify(model, options).value.value();
}

}  // namespace

Triggers repair_triggers() {
    const std::string path = grid_game(Grid::delayed_path, 3);
    return {{"spread_flows", {grid_game(Grid::flow, 3), {}}},
            {"new_repairs", {path, {}}},
            {"known_repairs", {path, {"new_repairs"}}},
            {"greedy_repairs", {clique_game(5), {}}},
            {"greedy_blocking", {clique_game(5), {}}},
            {"repair_cuts", {grid_game(Grid::delayed_path, 3, {" + x0"}), {"cost_bound"}}}};
}

BOOST_AUTO_TEST_SUITE(repairs)

BOOST_AUTO_TEST_CASE(a_flow_withdraws_its_paths) {
    BOOST_TEST(quick_value(grid_game(Grid::flow, 8), 100) < 0);
    const std::string small = grid_game(Grid::flow, 3);
    BOOST_TEST(quick_value(small, 100) == value_without_stand_in(small));
}

BOOST_AUTO_TEST_CASE(a_value_between_integers_is_exact) {
    const Rational whole = quick_value(grid_game(Grid::flow, 4), 100);
    const Rational part = quick_value(grid_game(Grid::flow, 4, {"", "real", false, 7}), 2000);
    BOOST_TEST(part * 7 == whole);
    BOOST_TEST(part.denominator() == 7);
}

BOOST_AUTO_TEST_CASE(a_path_takes_detours_in_any_spelling) {
    const Rational value = quick_value(grid_game(Grid::delayed_path, 7), 1000);
    BOOST_TEST(quick_value(grid_game(Grid::delayed_path, 7, {"", "integer"}), 1000) == value);
    BOOST_TEST(quick_value(grid_game(Grid::delayed_path, 7, {"", "real", true}), 1000) == value);
}

BOOST_AUTO_TEST_CASE(a_path_that_loses_arcs_has_no_repair) {
    BOOST_TEST(quick_value(grid_game(Grid::removed_path, 6), 2000) > 0);
    const std::string small = grid_game(Grid::removed_path, 3);
    BOOST_TEST(quick_value(small, 2000) == value_without_stand_in(small));
}

BOOST_AUTO_TEST_CASE(a_leader_may_bound_a_variable_of_the_follower) {
    const std::string game = R"(
        leader
          binary z
          maximize 2 y - z
        follower
          real y in [2, 3]
          minimize y
          4 y - 3 z >= 6
        leader
        )";
    BOOST_TEST((solve_and_verify(game).value == Rational(4)));
    BOOST_TEST((solve_and_verify(game + "10 y >= 21").value == Rational(7, 2)));
    BOOST_TEST((solve_and_verify(game + "y >= 3").status == Status::infeasible));
}

BOOST_AUTO_TEST_CASE(a_blocker_with_crossed_bounds_is_infeasible) {
    const std::string game = R"(
        leader
          binary z
          maximize x + 2 y
          z = 2
        follower
          real x, y, w >= 0
          minimize x + 2 y
          x + y = 1
          x + z - w <= 1)";
    BOOST_TEST((solve_and_verify(game).status == Status::infeasible));
}

/// By Turán's theorem, 8 vertices with 21 edges can be free of 4-cliques, but not of triangles.
BOOST_AUTO_TEST_CASE(a_clique_withdraws_its_vertices) {
    BOOST_TEST(quick_value(clique_game(8), 2000) == 3);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::testing
