// Seeded choices that are the same on every platform.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <random>
#include <string>

namespace bicert::testing {

class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}

    std::size_t below(std::size_t count) { return engine_() % count; }
    bool percent(std::size_t chance) { return below(100) < chance; }
    int sign() { return percent(50) ? 1 : -1; }

    /// Both ends included.
    int between(int least, int most) {
        const int count = most - least + 1;
        return least + static_cast<int>(below(static_cast<std::size_t>(count)));
    }

    template <typename T>
    T one_of(std::initializer_list<T> choices) {
        return choices.begin()[below(choices.size())];
    }

private:
    std::mt19937_64 engine_;
};

/// The number in an environment variable, if it is set.
inline std::uint64_t setting(const char* name, std::uint64_t fallback) {
    const char* text = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
    return text == nullptr ? fallback : std::stoull(text);
}

}  // namespace bicert::testing
