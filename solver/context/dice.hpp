// Random choices that are the same on every run and every platform.
#pragma once

#include <cstddef>
#include <cstdint>

namespace bicert {

class Dice {
public:
    explicit Dice(std::uint64_t seed) : state_(seed) {}

    /// From 0 up to but not including 1, by the SplitMix64 generator.
    double uniform() {
        std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EB;
        return static_cast<double>((bits ^ (bits >> 31U)) >> 11U) * 0x1p-53;
    }
    int below(std::size_t limit) {
        return static_cast<int>(uniform() * static_cast<double>(limit));
    }

private:
    std::uint64_t state_;
};

}  // namespace bicert
