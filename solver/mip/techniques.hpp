// The list of techniques for mixed integer programs. Every search has them, the follower's too.
#pragma once

#include <span>
#include <vector>

#include "search/technique.hpp"

// ROW(name, role, stage, share, help). The technique's own file defines make_NAME.
// Within a role, they are called in this order.
// clang-format off
#define BICERT_MIP_TECHNIQUES(ROW) \
    ROW(redundant_rows, presolver, thorough, 0.1, "rows that the bounds imply") \
    ROW(parallel_rows, presolver, thorough, 0.1, "rows that are multiples of a tighter one") \
    ROW(enclosure, presolver, basic, unlimited, "bounds that the rows imply only together") \
    ROW(tightening, presolver, thorough, 0.1, "coefficients that are larger than they need be") \
    ROW(probing, presolver, thorough, 0.1, "trying both values of each binary variable") \
    ROW(jumps, starter, thorough, 0.02, "a search for any point by weighted jumps") \
    ROW(conflicts, propagator, thorough, 0.2, "the reuse of refutations at other nodes") \
    ROW(pooled_cuts, separator, thorough, 0.1, "taking cuts back from the root's pool") \
    ROW(covers, separator, thorough, 0.05, "lifted cover cuts") \
    ROW(cliques, separator, thorough, 0.5, "clique cuts") \
    ROW(implied_bounds, separator, thorough, 0.2, "implied bound cuts") \
    ROW(mir, separator, thorough, 0.5, "mixed integer rounding cuts") \
    ROW(gomory, separator, thorough, 0.5, "Gomory's mixed integer cuts") \
    ROW(fixing, heuristic, thorough, 0.02, "rounding with propagation") \
    ROW(dives, heuristic, thorough, 0.08, "rounding with the relaxation solved in between") \
    ROW(neighbourhoods, heuristic, thorough, 0.12, "searches of a smaller copy of the problem")
// clang-format on

namespace bicert {

#define BICERT_DECLARE(name, ...) std::unique_ptr<Technique> make_##name();
BICERT_MIP_TECHNIQUES(BICERT_DECLARE)
#undef BICERT_DECLARE

std::vector<Team::Member> mip_members();
std::span<const TechniqueInfo> mip_techniques();

}  // namespace bicert
