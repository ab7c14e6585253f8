// SPEC.md section 4, "State": the variables, facts, box and scopes of a refutation.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <limits>
#include <vector>

#include "kernel/problem.hpp"

namespace bicert_check {

/// The label `-`.
constexpr std::size_t no_label = std::numeric_limits<std::size_t>::max();

class State {
public:
    /// One end of a variable's interval in the box.
    struct Bound {
        Integer value;
        bool finite = false;
        std::uint32_t depth = 0;  // of the scope that set it
    };

    [[nodiscard]] std::size_t variable_count() const { return variables_.size(); }
    [[nodiscard]] bool is_integer(std::size_t j) const { return variables_[j].integer; }
    void add_variable(bool integer) { variables_.push_back({{}, {}, integer}); }

    [[nodiscard]] const Bound& bound(std::size_t j, bool upper) const {
        return upper ? variables_[j].upper : variables_[j].lower;
    }
    /// Puts a bound into the box if it is tighter than the one there.
    void tighten(std::size_t j, bool upper, Integer value);

    [[nodiscard]] const Fact& fact(std::size_t label) const;
    /// Initial facts come before all others. They are not copied, and must outlive the state.
    void add_initial_fact(const NumberedFact& initial);
    void add_fact(std::size_t label, Fact fact);
    void forget(std::size_t label);

    /// The number of open scopes, not counting the outermost.
    [[nodiscard]] std::size_t depth() const { return scopes_.size(); }
    void open_scope(std::size_t label, Fact supposition);
    /// Removes what the innermost scope added, and adds the negation of its supposition.
    void close_scope();

private:
    struct Interval {
        Bound lower;
        Bound upper;
        bool integer = false;
    };
    struct SavedBound {
        std::size_t variable = 0;
        bool upper = false;
        Bound bound;
    };
    /// The sizes of the stacks when the scope opened. Its supposition is its first fact.
    struct Scope {
        std::size_t variables = 0;
        std::size_t facts = 0;
        std::size_t saved_bounds = 0;
    };

    Bound& end(std::size_t j, bool upper) {
        return upper ? variables_[j].upper : variables_[j].lower;
    }
    void claim_label(std::size_t label, std::size_t position);
    void tighten_by(const Fact& fact);
    void push_fact(std::size_t label, Fact fact);
    void pop_fact();

    std::vector<Interval> variables_;
    std::vector<const Fact*> initial_;
    std::deque<NumberedFact> facts_;
    std::size_t initial_terms_ = 0;
    std::size_t live_terms_ = 0;  // in facts_
    // By label: 0 if it is free, else 1 + the position in initial_ followed by facts_.
    std::vector<std::uint32_t> positions_;
    std::vector<SavedBound> saved_bounds_;  // at most once a scope for each bound
    std::vector<Scope> scopes_;
};

/// An inequality s·v <= β, or < β, that is being added up. Its storage is reused.
class Sum {
public:
    /// min(s), as the sum of its finite terms and the number of the others.
    struct Minimum {
        Integer finite_part;
        std::size_t infinite_terms = 0;
    };

    /// Starts again from 0 <= 0, in so many variables.
    void clear(std::size_t variable_count);

    Integer& operator[](std::size_t j) {
        Slot& slot = slots_[j];
        if (!slot.listed) [[unlikely]] {
            slot.listed = true;
            listed_.push_back(j);
        }
        return slot.coefficient;
    }
    void add(const Integer& multiplier, std::span<const TermOf<Integer>> terms) {
        for (const auto& [j, coefficient] : terms) (*this)[j].add_product(multiplier, coefficient);
    }

    [[nodiscard]] Minimum minimum(const State& state) const;
    [[nodiscard]] bool is_violated_by(const Integer& y) const {
        return strict ? y >= beta : y > beta;
    }
    /// Whether min(s) violates the sum.
    [[nodiscard]] bool is_contradiction(const State& state) const;
    [[nodiscard]] Fact to_fact() const;

    Integer beta;
    bool strict = false;

private:
    struct Slot {
        Integer coefficient;
        bool listed = false;
    };

    std::vector<Slot> slots_;          // by variable
    std::vector<std::size_t> listed_;  // every variable whose coefficient may not be zero
};

}  // namespace bicert_check
