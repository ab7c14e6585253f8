// Any bytes as a native model, or as an MPS file and its aux file with a line "----" between them.
// They are refused, or give a model that is well formed and matches itself.
#include <cstdint>
#include <cstdlib>
#include <sstream>

#include "input/encoding.hpp"
#include "readers/formats.hpp"
#include "readers/match.hpp"

namespace {

using namespace bicert_check;

TextFile decoded(const std::string& bytes) {
    std::istringstream stream(bytes);
    return {"file", read_text(stream)};
}

Model read_any(const std::string& bytes) {
    const std::string separator = "----\n";
    const std::size_t split = bytes.find(separator);
    Reading reading{Numbers::rounded};
    if (split == std::string::npos) return read_native(decoded(bytes), reading);
    return apply_aux(read_mps(decoded(bytes.substr(0, split)), reading),
                     decoded(bytes.substr(split + separator.size())), reading);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        const Model model = read_any(std::string(data, data + size));
        if (find_difference(model, model)) std::abort();
    } catch (const Rejection&) {
        // A refusal is a proper answer.
    }
    return 0;
}
