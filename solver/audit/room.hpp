// The set of points that a claim's rounded numbers may stand for.
#pragma once

#include <optional>
#include <vector>

#include "bicert/audit.hpp"

namespace bicert {

struct ClosedRange {
    Rational low;
    Rational high;

    [[nodiscard]] bool contains(const Rational& value) const {
        return low <= value && value <= high;
    }
    bool operator==(const ClosedRange&) const = default;
};

/// Objective values here are in the model's own sense.
struct ClaimRoom {
    std::optional<ClosedRange> value;
    /// One entry a variable, empty where the claim leaves it open. An integer variable's range has
    /// whole ends, unless it holds no integer.
    std::vector<std::optional<ClosedRange>> ranges;
    /// The printed point, with integer variables rounded into their ranges and open ones at zero.
    std::vector<Rational> printed;

    /// Throws std::invalid_argument for a claim that does not fit the model.
    ClaimRoom(const Model& model, const Claim& claim);

    /// The same value range, with no room around the printed point.
    [[nodiscard]] ClaimRoom as_printed() const;
    /// The values that the terms take on the ranges; empty if they involve an open variable.
    [[nodiscard]] std::optional<ClosedRange> range_of(const std::vector<Term>& terms) const;
    [[nodiscard]] bool has_point() const;
    [[nodiscard]] bool has_whole_point() const;
    [[nodiscard]] bool contains(const Model& model, const std::vector<Rational>& point) const;
};

Rational objective_at(const Model& model, const std::vector<Rational>& point);

}  // namespace bicert
