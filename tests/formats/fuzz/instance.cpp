// Fuzzes the MPS, LP and aux readers. An input is an instance, then '~', then its aux file.
#include "round_trip.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace bicert;
    const std::string_view bytes = fuzz::as_bytes(data, size);
    const std::size_t split = bytes.rfind('~');
    if (split == std::string_view::npos) return 0;
    for (const auto read : {read_mps, read_lp}) {
        Model model;
        try {
            model = fuzz::with_levels(read(fuzz::decoded(bytes.substr(0, split)), Numbers::rounded),
                                      bytes.substr(split + 1));
        } catch (const InputError&) {
            continue;
        }
        fuzz::require_round_trip(model);
    }
    return 0;
}
