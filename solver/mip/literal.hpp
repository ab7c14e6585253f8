// A variable with two values left, at one of them.
#pragma once

#include <algorithm>

#include "search/node.hpp"

namespace bicert {

struct Literal {
    int variable = 0;
    bool is_high = true;

    /// Distinct for all literals, from 0 up.
    [[nodiscard]] int code() const { return 2 * variable + (is_high ? 1 : 0); }
    static Literal from_code(int code) { return {code / 2, code % 2 == 1}; }
    [[nodiscard]] Literal negated() const { return {variable, !is_high}; }

    /// From 0 to 1.
    [[nodiscard]] double value(const Node& node) const {
        const double above = node.point[variable] - node.box().lower()[variable];
        return is_high ? above : 1 - above;
    }
    /// The bound that makes it true.
    [[nodiscard]] NewBound bound(const Box& box) const {
        const End end = is_high ? End::lower : End::upper;
        return {variable, end, box.bound(variable, opposite(end))};
    }
    /// Makes it true and propagates. Returns false if a row is violated.
    bool assume(FloatDomain& domain) const {
        domain.tighten(variable, is_high ? End::lower : End::upper,
                       (is_high ? domain.upper() : domain.lower())[variable]);
        return domain.propagate();
    }
    /// Adds a multiple of its value to the left side. The terms are then in no order.
    void add_to(Inequality& inequality, const Int& factor, const Box& box) const {
        const Int coefficient = is_high ? factor : -factor;
        inequality.rhs.add_product(coefficient,
                                   box.bound(variable, is_high ? End::lower : End::upper));
        inequality.terms.push_back({variable, coefficient});
    }
};

inline void sort_terms(Form& terms) {
    std::ranges::sort(terms, {}, &Entry::index);
}

}  // namespace bicert
