// Fuzzes the decoding of text, and the native reader.
#include "round_trip.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace bicert;
    Model model;
    try {
        model = parse_model(fuzz::as_bytes(data, size));
    } catch (const InputError&) {
        return 0;
    }
    fuzz::require_round_trip(model);
    return 0;
}
