// What the fuzzers ask of every model that a reader accepts.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <stdexcept>

#include "formats/readers.hpp"
#include "formats/text_input.hpp"
#include "formats/writers.hpp"

namespace bicert::fuzz {

inline Source decoded(std::string_view bytes) {
    return {"input", decode_text(std::string(bytes), "input")};
}

inline std::string_view as_bytes(const std::uint8_t* data, std::size_t size) {
    return {reinterpret_cast<const char*>(data), size};
}

inline Model with_levels(Instance instance, std::string_view aux) {
    apply_aux(instance, decoded(aux), Numbers::exact);
    return std::move(instance.model);
}

/// Aborts unless the model is valid and comes back unchanged from each writer that can hold it.
inline void require_round_trip(const Model& model) {
    validate(model);
    const auto writes = [](const auto& write) {
        try {
            write();
            return true;
        } catch (const std::runtime_error&) {
            return false;
        }
    };
    std::ostringstream native;
    if (writes([&] { write_native(model, native); }) &&
        read_native(decoded(native.str()), Numbers::exact).model != model) {
        std::abort();
    }
    std::ostringstream mps;
    std::ostringstream aux;
    if (writes([&] { write_mps(model, mps, aux, "input.mps"); }) &&
        with_levels(read_mps(decoded(mps.str()), Numbers::exact), aux.str()) != model) {
        std::abort();
    }
}

}  // namespace bicert::fuzz
