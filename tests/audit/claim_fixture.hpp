// A small model, and claims read about it.
#pragma once

#include "audit/claim_readers.hpp"
#include "formats/scratch.hpp"

namespace bicert::test {

inline ClaimedNumber claimed(const char* value, const char* room = "0") {
    return {parse_rational(value), parse_rational(room)};
}

struct ClaimFixture {
    /// The aux file lists d before c.
    LoadedModel about{parse_model("leader\n real a >= 0\n binary b\n minimize a + 2 b + 4 c + 8 d\n"
                                  "follower\n real c >= 0\n integer d free"),
                      {},
                      {},
                      {},
                      {3, 2}};

    [[nodiscard]] Claim read(const std::string& text) const {
        return parse_claim(Source("claim", text), about);
    }

    [[nodiscard]] std::string point_in(const std::string& text) const {
        std::string values;
        for (const auto& entry : read(text).point)
            values += entry ? to_string(entry->value) + ' ' : "? ";
        return values;
    }
};

}  // namespace bicert::test
