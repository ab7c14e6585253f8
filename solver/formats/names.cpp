#include "formats/names.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <utility>

#include "formats/source.hpp"

namespace bicert {
namespace {

/// Levenshtein's distance on the first characters, doubled so that a change of case can cost 1.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    constexpr std::size_t compared = 64;
    a = a.substr(0, compared);
    b = b.substr(0, compared);
    std::vector<std::size_t> costs(b.size() + 1);
    for (std::size_t j = 0; j <= b.size(); ++j) costs[j] = 2 * j;
    for (const char letter : a) {
        std::size_t diagonal = std::exchange(costs[0], costs[0] + 2);
        for (std::size_t j = 0; j < b.size(); ++j) {
            const std::size_t change = static_cast<std::size_t>(letter != b[j]) +
                                       static_cast<std::size_t>(to_lower(letter) != to_lower(b[j]));
            const std::size_t best = std::min({diagonal + change, costs[j] + 2, costs[j + 1] + 2});
            diagonal = std::exchange(costs[j + 1], best);
        }
    }
    return costs.back();
}

}  // namespace

std::string NameTable::unknown(const std::string& kind, std::string_view name) const {
    // Ties go to the earliest name, whatever the order of the hash table.
    std::pair<std::size_t, std::size_t> least{std::numeric_limits<std::size_t>::max(), 0};
    std::string_view nearest;
    for (const auto& [known, index] : indices_) {
        const std::pair candidate{edit_distance(name, known), index};
        if (candidate < least) {
            least = candidate;
            nearest = known;
        }
    }
    const std::string message = "unknown " + kind + " " + in_quotes(name);
    return nearest.empty() ? message : message + "; the nearest is " + in_quotes(nearest);
}

std::string NameTable::unused(std::string name) const {
    while (find(name)) name += '_';
    return name;
}

std::string percent_encode(std::string_view name) {
    constexpr std::string_view plain_signs = "_.-[](),";
    constexpr std::string_view hex_digits = "0123456789ABCDEF";
    std::string encoded;
    for (const char c : name) {
        if (is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'z') ||
            plain_signs.find(c) != std::string_view::npos) {
            encoded += c;
        } else {
            const auto byte = static_cast<unsigned char>(c);
            encoded += {'%', hex_digits[byte / 16], hex_digits[byte % 16]};
        }
    }
    return encoded;
}

std::optional<std::string> percent_decode(std::string_view name) {
    std::string decoded;
    for (std::size_t i = 0; i < name.size(); ++i) {
        auto byte = static_cast<unsigned char>(name[i]);
        if (byte == '%') {
            if (name.size() - i < 3) return std::nullopt;
            const char* const digits = &name[i + 1];
            if (std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2)
                return std::nullopt;
            i += 2;
        }
        decoded += static_cast<char>(byte);
    }
    return decoded;
}

}  // namespace bicert
