// Any bytes as a certificate: the checker gives a verdict, and nothing else happens.
#include <cstdint>
#include <cstdlib>
#include <sstream>

#include "bicert_check/check.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::istringstream stream(std::string(data, data + size));
    const bicert_check::Verdict verdict = bicert_check::check(stream);
    if (verdict.verified ? verdict.summary.empty() : verdict.reason.empty() || verdict.line == 0)
        std::abort();
    if (to_json(verdict).find('\n') != std::string::npos) std::abort();
    return 0;
}
