// The one door through which the checker fails.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace bicert_check {

class Rejection : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

inline std::string to_text(std::string_view text) {
    return std::string(text);
}

inline std::string to_text(std::size_t number) {
    return std::to_string(number);
}

/// A piece of the input as a message shows it: in quotes, and cut short if it is long.
inline std::string quote(std::string_view text) {
    constexpr std::size_t longest = 80;
    return std::string(1, '\'')
        .append(text.substr(0, longest))
        .append(text.size() > longest ? "...'" : "'");
}

template <class... Pieces>
std::string join(const Pieces&... pieces) {
    std::string text;
    ((text += to_text(pieces)), ...);
    return text;
}

inline std::string count_of(std::size_t count, std::string_view one, std::string_view many) {
    return join(count, " ", count == 1 ? one : many);
}

template <class... Pieces>
[[noreturn, gnu::cold, gnu::noinline]] void reject(const Pieces&... pieces) {
    throw Rejection(join(pieces...));
}

}  // namespace bicert_check

/// Rejects unless the condition holds. A macro, so that the message is only put together on
/// failure.
#define REQUIRE(condition, ...) ((condition) ? void() : ::bicert_check::reject(__VA_ARGS__))
