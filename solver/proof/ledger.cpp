#include "proof/ledger.hpp"

namespace bicert {

void Ledger::start(const Context& context) {
    context_ = context;
    cutoff_.reset();
    scopes_.clear();
    trail_.clear();
    sum_.resize(box().size());
}

void Ledger::set_bound(NewBound bound) {
    const int j = bound.variable;
    if (!scopes_.empty())
        trail_.push_back({{j, bound.end, box().bound(j, bound.end)}, box().has(j, bound.end)});
    context_.box.set(j, bound.end, std::move(bound.value));
}

/// Tightens the box by a fact in one variable. Returns whether the box then implies the fact.
/// A bound that would empty the box stays a row, for the simplex method to refute.
bool Ledger::absorb(const Inequality& fact) {
    const auto& [j, coefficient] = fact.terms.front();
    const bool is_integer = context_.integer[j] != 0;
    const Int size = abs(coefficient);
    const Int limit =
        is_integer ? floor_div(fact.rhs - (fact.strict ? 1 : 0), size) : ceil_div(fact.rhs, size);
    NewBound bound{j, opposite(least_end(coefficient)), limit * coefficient.sign()};
    if (box().crosses(j, bound.end, bound.value)) return false;
    if (box().is_tighter(j, bound.end, bound.value)) set_bound(std::move(bound));
    return is_integer;
}

void Ledger::round_if_useful(Known& known) {
    const Inequality& fact = *known.fact;
    if (fact.terms.empty() || !only_on(fact.terms, context_.integer)) return;
    if (!fact.strict && content(fact.terms) == 1) return;
    writer_.round(context_.next_label, known.label);
    known = {make_fact(rounded(fact)), context_.next_label++};
}

void Ledger::learn(Known known) {
    const Inequality& fact = *known.fact;
    if (fact.terms.size() == 1 && absorb(fact)) return;
    const std::optional<Int> maximum = box().maximum(fact.terms);
    if (maximum && (fact.strict ? *maximum < fact.rhs : *maximum <= fact.rhs)) return;
    round_if_useful(known);
    context_.rows.push_back(std::move(known));
}

Ledger::Scope& Ledger::open_scope() {
    return scopes_.emplace_back(
        Scope{box().size(), count(rows()), count(trail_), context_.next_label, cutoff_, {}, {}});
}

void Ledger::assume(int label, Inequality inequality) {
    const Known known{make_fact(std::move(inequality)), label};
    open_scope().supposition = known;
    learn(known);
}

void Ledger::suppose(Inequality inequality) {
    writer_.suppose(context_.next_label, inequality);
    assume(context_.next_label++, std::move(inequality));
}

void Ledger::suppose(NewBound bound) {
    writer_.suppose(bound);
    open_scope().bound = bound;
    set_bound(std::move(bound));
}

void Ledger::open_case(const Disjunction::Case& broken) {
    writer_.open_case(context_.next_label, broken.side);
    assume(context_.next_label++, negation(broken.kept));
}

void Ledger::leave() {
    Scope scope = std::move(scopes_.back());
    scopes_.pop_back();
    for (; count(trail_) > scope.trail; trail_.pop_back()) {
        auto& [bound, finite] = trail_.back();
        if (finite) {
            context_.box.set(bound.variable, bound.end, std::move(bound.value));
        } else {
            context_.box.unset(bound.variable, bound.end);
        }
    }
    if (scope.variables < box().size()) {
        context_.box.resize(scope.variables);
        context_.integer.resize(scope.variables);
    }
    context_.rows.resize(scope.rows);
    context_.next_label = scope.next_label;
    cutoff_ = std::move(scope.cutoff);
    if (scope.supposition.fact) {
        learn({make_fact(negation(*scope.supposition.fact)), scope.supposition.label});
    } else {
        const auto& [j, end, value] = scope.bound;
        set_bound({j, opposite(end), value + (end == End::upper ? 1 : -1)});
    }
}

int Ledger::define(const Affine& dividend, const Int& divisor) {
    const int variable = box().size();
    const int label = context_.next_label;
    writer_.define(variable, label, divisor, dividend);
    context_.next_label += 2;
    context_.box.resize(variable + 1);
    context_.integer.push_back(1);
    sum_.resize(variable + 1);
    Form remainder = dividend.terms;
    remainder.push_back({variable, -divisor});
    learn({make_fact({scaled(remainder, -1), dividend.constant}), label});
    learn({make_fact({remainder, divisor - dividend.constant, true}), label + 1});
    return variable;
}

bool Ledger::conclude(const Inequality& conclusion) {
    writer_.conclude(context_.next_label);
    Known known{make_fact(conclusion), context_.next_label++};
    if (conclusion.terms.empty() && refute({{&known, 1}})) return true;
    learn(std::move(known));
    return false;
}

Ledger::Room Ledger::add_up(const Combination& combination, const Int& objective_weight) {
    Room room;
    sum_.clear();
    if (!objective_weight.is_zero()) sum_.add(objective_weight, objective_.form);
    for (const auto& [known, value] : combination) {
        sum_.add(value, known->fact->terms);
        room.slack.add_product(value, known->fact->rhs);
        room.strict = room.strict || known->fact->strict;
    }
    for (const int j : sum_.touched()) {
        if (sum_[j].is_zero()) continue;
        const End end = least_end(sum_[j]);
        if (box().has(j, end)) {
            room.slack.subtract_product(sum_[j], box().bound(j, end));
        } else {
            ++room.unbounded;
            room.unbounded_variable = j;
        }
    }
    return room;
}

bool Ledger::refute(const Combination& combination) {
    if (!add_up(combination).is_violated()) return false;
    writer_.contradiction(combination);
    return true;
}

void Ledger::collect_bound(int j, const Room& room) {
    const Int& coefficient = sum_[j];
    const double range = box().upper()[j] - box().lower()[j];
    if (coefficient.is_zero() || range == 0) return;
    const bool is_integer = context_.integer[j] != 0;
    const Int size = abs(coefficient);
    const Int slack = room.slack - (room.strict && is_integer ? 1 : 0);
    if (approximate_ratio(slack, size) >= range) return;

    const End from = least_end(coefficient);
    const Int steps = is_integer ? floor_div(slack, size) : ceil_div(slack, size);
    if (steps.to_double() > (1 - least_gain) * range) return;
    Int value = steps * coefficient.sign();
    if (box().has(j, from)) value += box().bound(j, from);
    const End end = opposite(from);
    if (box().is_tighter(j, end, value)) new_bounds_.push_back({j, end, std::move(value)});
}

Ledger::Inference Ledger::infer(const Combination& combination) {
    const Room room = add_up(combination);
    if (room.is_violated()) {
        writer_.contradiction(combination);
        return Inference::refuted;
    }
    new_bounds_.clear();
    if (room.unbounded == 1) collect_bound(room.unbounded_variable, room);
    if (room.unbounded == 0) {
        for (const int j : sum_.touched()) collect_bound(j, room);
    }
    if (new_bounds_.empty()) return Inference::nothing;
    writer_.bounds(combination, new_bounds_);
    for (NewBound& bound : new_bounds_) set_bound(std::move(bound));
    return Inference::tightened;
}

void Ledger::aim_below(const Value& value) {
    if (cutoff_ && cutoff_->value == value) return;
    const Fraction stated = objective_.unscale(value.number);
    writer_.cutoff(context_.next_label, stated, !value.open);
    aim_below(value,
              {make_fact(objective_.below(value.number, !value.open)), context_.next_label++});
}

void Ledger::aim_below(const Value& value, const Known& stated) {
    Cutoff cutoff{value, stated, 1};
    round_if_useful(cutoff.known);
    if (!objective_.form.empty()) {
        cutoff.factor =
            floor_div(cutoff.known.fact->terms.front().value, objective_.form.front().value);
    }
    cutoff_ = std::make_shared<const Cutoff>(std::move(cutoff));
}

Combination Ledger::with_cutoff(DualProof proof) const {
    const Int common = gcd(proof.weight, cutoff_factor());
    const Int factor = floor_div(cutoff_factor(), common);
    for (Multiplier& multiplier : proof.combination) multiplier.value *= factor;
    proof.combination.push_back({cutoff(), floor_div(proof.weight, common)});
    return std::move(proof.combination);
}

std::optional<Value> Ledger::bound_from(const DualProof& proof) {
    const Room room = add_up(proof.combination, proof.weight);
    if (room.unbounded > 0) return std::nullopt;
    const Value bound{{-room.slack, proof.weight}, room.strict};
    if (objective_.form.empty() || !only_on(objective_.form, context_.integer)) return bound;
    return Value{bound.open ? bound.number.floor() + 1 : bound.number.ceil()};
}

std::string Ledger::closing_steps(const DualProof& proof, const Value& bound) {
    StepWriter outer = std::exchange(writer_, StepWriter(writer_.is_on()));
    const auto outer_cutoff = std::exchange(cutoff_, nullptr);
    const int next_label = context_.next_label;
    aim_below(bound);
    writer_.contradiction(with_cutoff(proof));
    context_.next_label = next_label;
    cutoff_ = outer_cutoff;
    return std::move(std::exchange(writer_, std::move(outer)).text());
}

}  // namespace bicert
