// The list of techniques for mixed integer programs. Every search has them, the follower's too.
#pragma once

#include <span>
#include <vector>

#include "search/technique.hpp"

// ROW(name, role, stage, share, help). The technique's own file defines make_NAME.
// Within a role, they are called in this order.
// clang-format off
#define BICERT_MIP_TECHNIQUES(ROW) \
    ROW(enclosure, presolver, basic, unlimited, "bounds that the rows imply only together")
// clang-format on

namespace bicert {

#define BICERT_DECLARE(name, ...) std::unique_ptr<Technique> make_##name();
BICERT_MIP_TECHNIQUES(BICERT_DECLARE)
#undef BICERT_DECLARE

std::vector<Team::Member> mip_members();
std::span<const TechniqueInfo> mip_techniques();

}  // namespace bicert
