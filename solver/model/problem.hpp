// A model in the normal form of SPEC.md: integer sides, and both levels minimising.
#pragma once

#include <memory>
#include <vector>

#include "numbers/linear.hpp"

namespace bicert {

struct Model;

using Fact = std::shared_ptr<const Inequality>;

inline Fact make_fact(Inequality inequality) {
    return std::make_shared<const Inequality>(std::move(inequality));
}

struct Side {
    int number = 0;
    Fact fact;
};

/// The function unit * form + constant. The form's coefficients are coprime and the unit is
/// positive; searches work with the values of the form.
struct ScaledObjective {
    Form form;
    Fraction unit{1};
    Fraction constant;

    [[nodiscard]] Fraction unscale(const Fraction& value) const { return value * unit + constant; }
    [[nodiscard]] Fraction scale(const Fraction& value) const { return (value - constant) / unit; }
    /// The integer form of `form < value`, or `form <= value`, written in terms of the function.
    [[nodiscard]] Inequality below(const Fraction& value, bool strict) const;
};

struct Problem {
    /// The model is valid and its terms are normalized.
    explicit Problem(const Model& model);
    Problem() = default;

    [[nodiscard]] int size() const { return count(integer); }
    [[nodiscard]] bool has_integer_follower() const;
    [[nodiscard]] bool has_linear_follower() const;
    [[nodiscard]] bool has_real_variable() const;
    /// Hadamard's bound L on the denominator of the value, for an integer follower.
    [[nodiscard]] Int denominator_bound() const;

    Flags integer;
    Flags follower;
    Flags linking;  ///< The leader's variables that occur in a follower's side.
    std::vector<Side> sides;
    std::vector<Side> follower_sides;
    int side_numbers = 0;       ///< H: one more than the largest number that a side could have.
    ScaledObjective objective;  ///< f.
    Form psi;
};

}  // namespace bicert
