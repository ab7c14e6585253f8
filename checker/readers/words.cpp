#include "readers/words.hpp"

#include <numeric>

#include "base/limits.hpp"

namespace bicert_check {
namespace {

/// Levenshtein's distance between the beginnings of two names.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    constexpr std::size_t longest = 40;
    a = a.substr(0, longest);
    b = b.substr(0, longest);
    std::vector<std::size_t> costs(b.size() + 1);
    std::iota(costs.begin(), costs.end(), 0);
    for (const char c : a) {
        std::size_t diagonal = costs[0]++;
        for (std::size_t k = 1; k <= b.size(); ++k) {
            const std::size_t replace = diagonal + (c == b[k - 1] ? 0 : 1);
            diagonal = std::exchange(costs[k], std::min({replace, costs[k] + 1, costs[k - 1] + 1}));
        }
    }
    return costs.back();
}

}  // namespace

bool parse_sense(std::string_view word) {
    if (is_one_of(word, {"max", "maximize", "maximise"})) return true;
    REQUIRE(is_one_of(word, {"min", "minimize", "minimise"}), "expected MIN or MAX, found ",
            quote(word));
    return false;
}

void require_proper_ends(const Range& range) {
    REQUIRE(range.lower.infinity <= 0, "a lower bound is +inf");
    REQUIRE(range.upper.infinity >= 0, "an upper bound is -inf");
}

void Names::reject_unknown(std::string_view name) const {
    REQUIRE(!names_.empty(), "unknown ", kind_, " ", quote(name));
    std::string_view nearest;
    std::size_t least = std::string::npos;
    for (const std::string& known : names_) {
        const std::size_t distance = edit_distance(name, known);
        if (distance < least) nearest = known;
        least = std::min(least, distance);
    }
    reject("unknown ", kind_, " ", quote(name), "; the nearest known one is ", quote(nearest));
}

std::size_t Names::add(std::string_view name) {
    static_assert(limits::variables == limits::rows);
    REQUIRE(size() < limits::variables, "the ", kind_, "s exceed the limit of ", limits::variables);
    const std::size_t number = size();
    REQUIRE(numbers_.emplace(names_.emplace_back(name), number).second, "two ", kind_,
            "s are named ", quote(name));
    return number;
}

}  // namespace bicert_check
