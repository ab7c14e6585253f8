// Fuzzes the readers of claims, against one small model.
#include "audit/claim_readers.hpp"
#include "round_trip.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace bicert;
    static const LoadedModel about{parse_model("leader\n real a >= 0\n binary b\n"
                                               " minimize a + 2 b + 3 c + 4 d + 5\n"
                                               "follower\n real c >= 0\n integer d free\n"),
                                   {},
                                   {},
                                   {},
                                   {3, 2}};
    try {
        const Claim claim = parse_claim(fuzz::decoded(fuzz::as_bytes(data, size)), about);
        if (!claim.point.empty() && claim.point.size() != about.model.variables.size())
            std::abort();
        if (claim.value && claim.value->room < 0) std::abort();
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}
