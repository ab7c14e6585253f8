// The picture's set against the definition of bilevel feasibility, on a grid.
#include "report/feasible_set.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <random>

#include "bicert/files.hpp"
#include "report/view.hpp"

using namespace bicert;
using namespace bicert::report;

namespace {

// With z in halves and coefficients of x up to 2, every vertex in x is a multiple of 1/4. Both
// variables lie in [0, 3], and are counted in quarters.
constexpr int quarters = 12;

struct GridRow {
    Level level;
    int z;
    int x;
    int bound;
};

struct GridModel {
    bool integer_z;
    bool integer_x;
    int cost;
    std::vector<GridRow> rows;

    [[nodiscard]] bool satisfies(Level level, int z, int x) const {
        return (!integer_x || x % 4 == 0) && std::ranges::all_of(rows, [&](const GridRow& row) {
                   return row.level != level || row.z * z + row.x * x <= 4 * row.bound;
               });
    }

    [[nodiscard]] bool bilevel_feasible(int z, int x) const {
        for (int other = 0; other <= quarters; ++other) {
            if (cost * other < cost * x && satisfies(Level::follower, z, other)) return false;
        }
        return (!integer_z || z % 4 == 0) && satisfies(Level::follower, z, x) &&
               satisfies(Level::leader, z, x);
    }

    [[nodiscard]] Model model() const {
        Model result;
        result.add_variable(
            {"x", Level::follower, integer_x ? Domain::integer : Domain::real, 0, 3});
        result.add_variable({"z", Level::leader, integer_z ? Domain::integer : Domain::real, 0, 3});
        result.follower_objective.terms = {{0, cost}};
        for (const GridRow& row : rows) {
            result.add_row({"r", row.level, {{0, row.x}, {1, row.z}}, {}, row.bound});
        }
        return result;
    }
};

Rational turn(const Point& a, const Point& b, const Point& p) {
    return (b.z - a.z) * (p.x - a.x) - (b.x - a.x) * (p.z - a.z);
}

bool covers(const Segment& segment, const Point& p) {
    if (p == segment.from) return segment.from_end != End::open;
    if (p == segment.to) return segment.to_end != End::open;
    const auto& [a, b, from_end, to_end] = segment;
    return std::min(a.z, b.z) <= p.z && p.z <= std::max(a.z, b.z) && std::min(a.x, b.x) <= p.x &&
           p.x <= std::max(a.x, b.x) && turn(a, b, p) == 0;
}

bool is_drawn(const FeasibleSet& set, const Point& p) {
    bool strictly_inside = !set.area.empty();
    for (std::size_t i = 0; i < set.area.size(); ++i) {
        const Segment edge{set.area[i], set.area[(i + 1) % set.area.size()]};
        if (covers(edge, p)) return true;
        strictly_inside = strictly_inside && turn(edge.from, edge.to, p) > 0;
    }
    return strictly_inside || std::ranges::any_of(set.segments, [&](const Segment& segment) {
               return covers(segment, p);
           });
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_set_is_exactly_the_bilevel_feasible_points) {
    std::mt19937 random(1);
    const auto pick = [&](int low, int high) {
        return low + static_cast<int>(random() % static_cast<unsigned>(high - low + 1));
    };
    int feasible_points = 0;
    for (int trial = 0; trial < 240; ++trial) {
        GridModel grid{trial % 2 == 0, trial % 4 < 2, trial % 3 - 1, {}};
        for (const Level level : {Level::follower, Level::follower, Level::leader}) {
            grid.rows.push_back({level, pick(-2, 2), pick(-2, 2), pick(-1, 4)});
        }
        const PlaneModel plane = plane_model(grid.model()).value();
        const FeasibleSet set = feasible_set(plane, choose_view(plane, {}).window);
        for (int z = 0; z <= quarters; z += 2) {
            for (int x = 0; x <= quarters; ++x) {
                const bool expected = grid.bilevel_feasible(z, x);
                feasible_points += expected ? 1 : 0;
                BOOST_REQUIRE_MESSAGE(is_drawn(set, {{z, 4}, {x, 4}}) == expected,
                                      "trial " << trial << " at " << z << "/4, " << x << "/4");
            }
        }
    }
    BOOST_TEST(feasible_points > 1000);
}

BOOST_AUTO_TEST_CASE(an_end_at_the_window_is_neither_open_nor_closed) {
    const Model model = parse_model("leader\nreal z >= 0\nfollower\nbinary x\nminimize x\n");
    const PlaneModel plane = plane_model(model).value();
    const FeasibleSet set = feasible_set(plane, choose_view(plane, {}).window);
    BOOST_REQUIRE(set.segments.size() == 1);
    BOOST_CHECK(set.segments[0].from_end == End::closed);
    BOOST_CHECK(set.segments[0].to_end == End::cut);
}

BOOST_AUTO_TEST_CASE(a_huge_range_gives_a_close_up_of_the_solution) {
    const Model model = parse_model(
        "leader\nreal z in [0, 1000000000000]\nfollower\ninteger x >= 0\nminimize x\nx >= z\n");
    const PlaneModel plane = plane_model(model).value();
    const Point solution{777777777, 777777777};
    const View view = choose_view(plane, {solution});
    BOOST_REQUIRE(view.close_up);
    const FeasibleSet set = feasible_set(plane, view.window);
    BOOST_TEST(set.segments.size() <= 41);
    BOOST_TEST(is_drawn(set, solution));
    BOOST_CHECK(view.window.high.z - view.window.low.z < 200);
}
