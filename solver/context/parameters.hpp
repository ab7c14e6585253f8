// The table of the search's parameters. None of them can change an answer.
#pragma once

#include <functional>
#include <map>
#include <string>

namespace bicert {

// Work is counted in reproducible units of roughly a millisecond.
// ROW(type, name, default, least, greatest, help)
#define BICERT_PARAMETERS(ROW)                                                                     \
    ROW(double, trial_work, 150, 0, 1e6,                                                           \
        "work of a plain search, before it starts again with presolve, cuts and heuristics")       \
    ROW(double, nested_trial_share, 0.1, 0, 1, "part of that for a search within the main one")    \
    ROW(double, turn_work, 15, 0, 1e6, "work that a technique may always use in one call")         \
    ROW(int, dive_nodes, 100, 1, 1e9, "nodes of a dive, besides one for each variable")            \
    ROW(int, dive_depth, 300, 1, 1000, "levels of a dive; deeper nodes wait as subtrees")          \
    ROW(int, dive_doubling_mb, 12, 1, 1e6,                                                         \
        "megabytes of open subtrees that double a dive's nodes")                                   \
    ROW(double, dive_work, 10, 0, 1e9, "work after which a dive ends as soon as it stops paying")  \
    ROW(double, plunge_share, 0.3, 0, 1, "share of the gap by which such a dive may still rise")   \
    ROW(double, dive_workers, 16, 0.001, 1e9,                                                      \
        "threads of other ranks for each multiple of a dive's length")                             \
    ROW(int, shortcut_spacing, 100, 0, 1e9,                                                        \
        "work between two shortcuts in the proof, over that of one")                               \
    ROW(int, reliability, 4, 0, 100,                                                               \
        "trial branchings on a variable before its record is trusted")                             \
    ROW(int, probes, 8, 0, 1000, "trial branchings in a row that may fail to improve the choice")  \
    ROW(int, probe_pivots, 15, 1, 1e6, "least number of pivots for one trial branching")           \
    ROW(double, probe_share, 1, 0, 100, "pivots of trial branchings for each pivot of the nodes")  \
    ROW(int, side_probes, 4, 0, 1000, "trial branchings on sides of a linear follower")            \
    ROW(double, response_rate, 0.01, 0, 1,                                                         \
        "responses a node that make linking variables branch first")                               \
    ROW(int, presolve_rounds, 10, 0, 1000, "rounds of presolve")                                   \
    ROW(int, root_cut_rounds, 100, 0, 1e6, "rounds of cuts at the root")                           \
    ROW(int, top_cut_rounds, 100, 0, 1e6, "rounds of cuts at the top of a later dive")             \
    ROW(int, node_cut_rounds, 2, 0, 1e6, "rounds of cuts at other nodes")                          \
    ROW(int, stalled_rounds, 4, 1, 1e6, "rounds without progress that end the cutting")            \
    ROW(int, cuts_per_round, 200, 1, 1e6, "cuts added in one round")                               \
    ROW(double, cut_parallelism, 0.9, 0, 1, "largest cosine between two cuts of one round")        \
    ROW(int, cut_bits, 20, 4, 50, "bits of a rounding cut's largest coefficient")                  \
    ROW(int, cut_age, 2, 0, 1e6, "rounds that a slack cut stays in the root's relaxation")         \
    ROW(int, pool_age, 20, 0, 1e6, "rounds that an unused cut stays in the pool at the root")      \
    ROW(double, least_gap_closed, 0.2, 0, 1,                                                       \
        "share of the gap that root cuts as large as the model must close")                        \
    ROW(int, kept_conflicts, 100, 1, 1e6, "refutations kept to prune other nodes")                 \
    ROW(int, kept_moves, 2000, 0, 1e6, "improving moves of the follower that are kept")            \
    ROW(int, kept_repairs, 1000, 1, 1e6, "repaired replies that are kept")                         \
    ROW(int, move_cuts_per_node, 1, 0, 1e6, "cuts from known moves in a round below the root")     \
    ROW(int, reply_nodes, 2000, 1, 1e9, "nodes of the floating-point search for a reply")          \
    ROW(int, reply_cases, 100, 0, 1e9, "cases of a reply that make it a last resort")              \
    ROW(int, move_nodes, 200, 1, 1e9, "nodes of the floating-point search for a short move")       \
    ROW(int, best_response_steps, 5, 0, 1000, "leader's answers to a reply that its rows reject")  \
    ROW(int, value_search, 1, 0, 1, "whether one variable may stand in for all of the follower's") \
    ROW(int, lattice_dimensions, 10, 0, 100, "most integer variables for the lattice search")      \
    ROW(int, lattice_alone_bits, 27, 0, 50,                                                        \
        "from this power of two on, numbers give branch and cut no turns")                         \
    ROW(int, lattice_float_columns, 24, 0, 100,                                                    \
        "most variables for the lattice search in floating point")                                 \
    ROW(int, lattice_float_attempts, 3, 0, 100,                                                    \
        "its failures in one slice before exact arithmetic takes over")                            \
    ROW(int, lattice_floors, 4, 0, 100, "floors on a path for each of the follower's variables")   \
    ROW(double, lazy_responses, 100, 0, 1e9,                                                       \
        "responses for each bit of the model, before bisect turns to the partition")               \
    ROW(int, lattice_turn_nodes, 300, 1, 1e9, "nodes of branch and cut before the lattice's turn") \
    ROW(int, race_nodes, 30, 1, 1e9, "the same for the first turns of the main search")            \
    ROW(int, seed, 0, 0, 1e9, "of the heuristics' random choices")

struct Parameters {
#define BICERT_FIELD(type, name, value, least, greatest, help) type name = value;
    BICERT_PARAMETERS(BICERT_FIELD)
#undef BICERT_FIELD

    /// By technique, a factor on its share of the work: 1 where it is missing, and 0 for off.
    std::map<std::string, double, std::less<>> efforts;
};

}  // namespace bicert
