// Forced into every file of the test of the tests, and into nothing that ships. It replaces REQUIRE
// by a form that lists itself at start-up and can be turned off.
#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <string>

#include "base/reject.hpp"

namespace checker_tests {

/// The switch of each condition, by "FILE:LINE". True means that it is turned off.
inline std::map<std::string, bool>& switches() {
    static std::map<std::string, bool> all;
    return all;
}

/// The switch of the condition that failed last.
inline const bool* last_failed = nullptr;

template <std::size_t size>
struct FileName {
    constexpr FileName(const char (&name)[size]) { std::copy_n(name, size, text.begin()); }
    std::array<char, size> text{};
};

template <FileName file, int line>
inline const bool* const switch_at =
    &switches()[bicert_check::join(file.text.data(), ":", std::size_t{line})];

inline bool is_off(const bool* which) {
    last_failed = which;
    return *which;
}

}  // namespace checker_tests

#undef REQUIRE
#define REQUIRE(condition, ...)                                                             \
    ((condition) || ::checker_tests::is_off(::checker_tests::switch_at<__FILE__, __LINE__>) \
         ? void()                                                                           \
         : ::bicert_check::reject(__VA_ARGS__))
