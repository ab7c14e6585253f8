#include "kernel/state.hpp"

#include "base/limits.hpp"

namespace bicert_check {

void State::tighten(std::size_t j, bool upper, Integer value) {
    Bound& old = end(j, upper);
    if (old.finite && (upper ? old.value <= value : old.value >= value)) return;
    if (old.depth != depth()) saved_bounds_.push_back({j, upper, old});
    old = {std::move(value), true, static_cast<std::uint32_t>(depth())};
}

void State::tighten_by(const Fact& fact) {
    if (fact.terms.size() != 1) return;
    const auto& [j, coefficient] = fact.terms.front();
    const bool upper = coefficient.is_positive();
    const Integer a = upper ? coefficient : -coefficient;
    const Integer most = is_integer(j) ? floor_divide(fact.bound - (fact.strict ? 1 : 0), a)
                                       : -floor_divide(-fact.bound, a);
    tighten(j, upper, upper ? most : -most);
}

const Fact& State::fact(std::size_t label) const {
    const std::size_t position = label < positions_.size() ? positions_[label] : 0;
    REQUIRE(position != 0, "no fact has label ", label);
    if (position <= initial_.size()) return *initial_[position - 1];
    return facts_[position - 1 - initial_.size()].fact;
}

void State::claim_label(std::size_t label, std::size_t position) {
    if (label >= positions_.size()) positions_.resize(label + 1);
    REQUIRE(positions_[label] == 0, "label ", label, " is in use");
    positions_[label] = static_cast<std::uint32_t>(position + 1);
}

void State::add_initial_fact(const NumberedFact& initial) {
    claim_label(initial.number, initial_.size());
    initial_.push_back(&initial.fact);
    initial_terms_ += initial.fact.terms.size();
    tighten_by(initial.fact);
}

void State::push_fact(std::size_t label, Fact fact) {
    if (label != no_label) claim_label(label, initial_.size() + facts_.size());
    live_terms_ += fact.terms.size();
    const std::size_t most = limits::live_terms + limits::live_terms_ratio * initial_terms_;
    REQUIRE(live_terms_ <= most, "the facts in scope exceed the limit of ", most, " terms");
    facts_.push_back({label, std::move(fact)});
}

void State::pop_fact() {
    if (facts_.back().number != no_label) positions_[facts_.back().number] = 0;
    live_terms_ -= facts_.back().fact.terms.size();
    facts_.pop_back();
}

void State::add_fact(std::size_t label, Fact fact) {
    tighten_by(fact);
    if (label != no_label) push_fact(label, std::move(fact));
}

void State::forget(std::size_t label) {
    const std::size_t position = label < positions_.size() ? positions_[label] : 0;
    REQUIRE(position != 0, "there is no fact ", label, " to forget");
    REQUIRE(position > initial_.size(), "initial fact ", label, " cannot be forgotten");
    const std::size_t k = position - 1 - initial_.size();
    if (!scopes_.empty()) {
        REQUIRE(k >= scopes_.back().facts, "fact ", label, " belongs to an outer scope");
        REQUIRE(k != scopes_.back().facts, "supposition ", label, " cannot be forgotten");
    }
    // The last fact, which is of the same scope and has a label, moves into the gap.
    std::swap(facts_[k], facts_.back());
    positions_[facts_[k].number] = positions_[label];
    pop_fact();
}

void State::open_scope(std::size_t label, Fact supposition) {
    REQUIRE(depth() < limits::scopes, "the open scopes exceed the limit of ", limits::scopes);
    scopes_.push_back({variables_.size(), facts_.size(), saved_bounds_.size()});
    tighten_by(supposition);
    push_fact(label, std::move(supposition));
}

void State::close_scope() {
    const Scope scope = scopes_.back();
    scopes_.pop_back();
    for (; saved_bounds_.size() > scope.saved_bounds; saved_bounds_.pop_back()) {
        SavedBound& saved = saved_bounds_.back();
        end(saved.variable, saved.upper) = std::move(saved.bound);
    }
    variables_.resize(scope.variables);
    const std::size_t label = facts_[scope.facts].number;
    Fact supposition = std::exchange(facts_[scope.facts].fact, {});
    live_terms_ -= supposition.terms.size();
    while (facts_.size() > scope.facts) pop_fact();
    add_fact(label, negation(std::move(supposition)));
}

void Sum::clear(std::size_t variable_count) {
    for (const std::size_t j : listed_) slots_[j] = {};
    listed_.clear();
    if (slots_.size() < variable_count) slots_.resize(variable_count);
    beta = 0;
    strict = false;
}

Sum::Minimum Sum::minimum(const State& state) const {
    Minimum result;
    for (const std::size_t j : listed_) {
        const Integer& coefficient = slots_[j].coefficient;
        const State::Bound& bound = state.bound(j, coefficient.is_negative());
        if (bound.finite) {
            result.finite_part.add_product(coefficient, bound.value);
        } else if (!coefficient.is_zero()) {
            ++result.infinite_terms;
        }
    }
    return result;
}

bool Sum::is_contradiction(const State& state) const {
    const Minimum least = minimum(state);
    return least.infinite_terms == 0 && is_violated_by(least.finite_part);
}

Fact Sum::to_fact() const {
    Fact fact{{}, beta, strict};
    fact.terms.reserve(listed_.size());
    for (const std::size_t j : listed_) {
        if (!slots_[j].coefficient.is_zero()) fact.terms.push_back({j, slots_[j].coefficient});
    }
    return fact;
}

}  // namespace bicert_check
