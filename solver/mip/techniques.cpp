#include "mip/techniques.hpp"

#include <array>

namespace bicert {

std::span<const TechniqueInfo> mip_techniques() {
    static constexpr std::array list{BICERT_MIP_TECHNIQUES(BICERT_TECHNIQUE_INFO)};
    return list;
}

std::vector<Team::Member> mip_members() {
    static constexpr std::array makers{BICERT_MIP_TECHNIQUES(BICERT_TECHNIQUE_MAKER)};
    std::vector<Team::Member> members;
    members.reserve(makers.size());
    for (const auto make : makers) members.push_back({&mip_techniques()[members.size()], make});
    return members;
}

}  // namespace bicert
