// Integer bounds on variables: the box of SPEC.md.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <vector>

#include "numbers/linear.hpp"

namespace bicert {

enum class End : char { lower, upper };

inline End opposite(End end) {
    return end == End::lower ? End::upper : End::lower;
}

/// The end of its variable's range at which a term with this coefficient is smallest.
inline End least_end(const Int& coefficient) {
    return coefficient.sign() > 0 ? End::lower : End::upper;
}

/// Holds each bound twice: exactly, and as a double that is infinite just when the bound is.
class Box {
public:
    static constexpr double infinity = std::numeric_limits<double>::infinity();

    Box() = default;
    explicit Box(int size) { resize(size); }

    [[nodiscard]] int size() const { return count(lower_.exact); }
    void resize(int size) {
        lower_.exact.resize(size);
        upper_.exact.resize(size);
        lower_.approximate.resize(size, -infinity);
        upper_.approximate.resize(size, infinity);
    }

    [[nodiscard]] bool has(int j, End end) const { return !std::isinf(at(end).approximate[j]); }
    [[nodiscard]] bool is_bounded(int j) const { return has(j, End::lower) && has(j, End::upper); }
    [[nodiscard]] bool is_fixed(int j) const {
        return lower_.approximate[j] == upper_.approximate[j] && lower_.exact[j] == upper_.exact[j];
    }
    /// Meaningful only if has(j, end).
    [[nodiscard]] const Int& bound(int j, End end) const { return at(end).exact[j]; }
    [[nodiscard]] const std::vector<double>& lower() const { return lower_.approximate; }
    [[nodiscard]] const std::vector<double>& upper() const { return upper_.approximate; }

    /// Whether `value` would cut into the range from that end.
    [[nodiscard]] bool is_tighter(int j, End end, const Int& value) const {
        return !has(j, end) || (end == End::lower ? value > bound(j, end) : value < bound(j, end));
    }
    /// Whether `value` at that end would leave the range empty.
    [[nodiscard]] bool crosses(int j, End end, const Int& value) const {
        const End other = opposite(end);
        return has(j, other) &&
               (end == End::lower ? value > bound(j, other) : value < bound(j, other));
    }

    void set(int j, End end, Int value) {
        constexpr double largest = 1e300;
        at(end).approximate[j] = std::clamp(value.to_double(), -largest, largest);
        at(end).exact[j] = std::move(value);
    }
    /// Returns false, and changes nothing, if the value is outside the range.
    bool fix(int j, const Int& value) {
        if (crosses(j, End::lower, value) || crosses(j, End::upper, value)) return false;
        set(j, End::lower, value);
        set(j, End::upper, value);
        return true;
    }
    void unset(int j, End end) {
        at(end).approximate[j] = end == End::lower ? -infinity : infinity;
    }

    /// The greatest value of the form in the box, if it is finite.
    [[nodiscard]] std::optional<Int> maximum(const Form& form) const {
        Int sum;
        for (const Entry& entry : form) {
            if (!add_greatest(sum, entry.index, entry.value)) return std::nullopt;
        }
        return sum;
    }
    [[nodiscard]] std::optional<Int> maximum(const FormSum& form) const {
        Int sum;
        for (const int j : form.touched()) {
            if (!form[j].is_zero() && !add_greatest(sum, j, form[j])) return std::nullopt;
        }
        return sum;
    }
    [[nodiscard]] bool implies(const Inequality& inequality) const {
        const std::optional<Int> greatest = maximum(inequality.terms);
        return greatest &&
               (inequality.strict ? *greatest < inequality.rhs : *greatest <= inequality.rhs);
    }

private:
    bool add_greatest(Int& sum, int j, const Int& coefficient) const {
        const End end = opposite(least_end(coefficient));
        sum.add_product(coefficient, bound(j, end));
        return has(j, end);
    }

    struct Bounds {
        IntVector exact;
        std::vector<double> approximate;
    };

    Bounds& at(End end) { return end == End::lower ? lower_ : upper_; }
    [[nodiscard]] const Bounds& at(End end) const { return end == End::lower ? lower_ : upper_; }

    Bounds lower_;
    Bounds upper_;
};

}  // namespace bicert
