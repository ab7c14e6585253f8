#include "proof/ledger.hpp"

#include <algorithm>
#include <stdexcept>

namespace bicert {

ItemId Ledger::put(const ProofStep& step) {
    if (aside_ == nullptr) return sink_.put(step);
    append_step(step, *aside_);
    return no_item;
}

void Ledger::put_contradiction(const Combination& combination, const Room& room) {
    put(step::Contradiction{combination});
    sources_.cite(box(), sum_, room.excess());
}

void Ledger::start(Knowledge knowledge, std::shared_ptr<Spool> spool) {
    knowledge_ = std::move(knowledge);
    sink_.open(std::move(spool), knowledge_.next_label);
    tightened_.clear();
    cutoff_.reset();
    scopes_.clear();
    trail_.clear();
    sum_.resize(box().size());
}

void Ledger::set_bound(NewBound bound, ItemId item) {
    const int j = bound.variable;
    const ItemId old_item = sources_.replace(box(), j, bound.end, item);
    if (!scopes_.empty())
        trail_.push_back(
            {{j, bound.end, box().bound(j, bound.end)}, box().has(j, bound.end), old_item});
    knowledge_.box.set(j, bound.end, std::move(bound.value));
    tightened_.push_back(j);
}

/// Tightens the box by a fact in one variable. Returns whether the box then implies the fact.
/// A bound that would empty the box stays a row, for the simplex method to refute.
bool Ledger::absorb(const Known& known) {
    const Inequality& fact = *known.fact;
    const auto& [j, coefficient] = fact.terms.front();
    const bool is_integer = knowledge_.integer[j] != 0;
    const Int size = abs(coefficient);
    const Int limit =
        is_integer ? floor_div(fact.rhs - (fact.strict ? 1 : 0), size) : ceil_div(fact.rhs, size);
    NewBound bound{j, opposite(least_end(coefficient)), limit * coefficient.sign()};
    if (box().crosses(j, bound.end, bound.value)) return false;
    if (box().is_tighter(j, bound.end, bound.value))
        set_bound(std::move(bound), sink_.put_bound_of(known.label));
    return is_integer;
}

Known Ledger::rounded_down(Known known) {
    const Inequality& fact = *known.fact;
    if (fact.terms.empty() || !only_on(fact.terms, knowledge_.integer)) return known;
    if (!fact.strict && content(fact.terms) == 1) return known;
    put(step::Round{knowledge_.next_label, known.label});
    return {make_fact(rounded(fact)), knowledge_.next_label++};
}

Known Ledger::restated(const Known& source) {
    if (stand_in_ == nullptr) return source;
    Known known{make_fact(stand_in_->weakened(*source.fact)), knowledge_.next_label++};
    put(step::Gives{stand_in_->derivation(source, known.fact->terms), known});
    return known;
}

void Ledger::learn(Known known) {
    const Inequality& fact = *known.fact;
    if (fact.terms.size() == 1 && absorb(known)) return;
    if (box().implies(fact)) return;
    knowledge_.rows.push_back(rounded_down(std::move(known)));
}

void Ledger::learn_of_side(const Known& known, int side) {
    if (side >= 0) knowledge_.tightness.push_back({side, known.label, !known.fact->strict});
    if (side < 0 || !known.fact->strict) learn(known);
}

void Ledger::set_aside(const Flags& rows) {
    int kept = 0;
    for (int row = 0; row < count(knowledge_.rows); ++row) {
        if (rows[row] == 0) std::swap(knowledge_.rows[kept++], knowledge_.rows[row]);
    }
    knowledge_.rows.resize(kept);
}

Ledger::Scope& Ledger::open_scope() {
    return scopes_.emplace_back(Scope{box().size(),
                                      count(rows()),
                                      count(knowledge_.tightness),
                                      count(trail_),
                                      knowledge_.next_label,
                                      cutoff_,
                                      {},
                                      {}});
}

Known Ledger::suppose(Inequality inequality) {
    return suppose(Fork{std::move(inequality)});
}

void Ledger::suppose(NewBound bound) {
    open_scope().bound = bound;
    put(step::SupposeBound{bound});
    set_bound(std::move(bound), sink_.put_bound_of(std::nullopt));
}

Known Ledger::suppose(Fork fork) {
    Known known{make_fact(std::move(fork.supposed)), knowledge_.next_label++};
    Scope& scope = open_scope();
    scope.supposition = known;
    scope.side = fork.side;
    put(step::Suppose{known});
    learn_of_side(known, fork.side);
    return known;
}

Known Ledger::open_case(const Disjunction::Case& broken) {
    Known known{make_fact(negation(broken.kept)), knowledge_.next_label++};
    open_scope().supposition = known;
    put(step::Case{known.label, broken.side});
    learn(known);
    return known;
}

Ledger::Scope Ledger::close_scope() {
    Scope scope = std::move(scopes_.back());
    scopes_.pop_back();
    for (; count(trail_) > scope.trail; trail_.pop_back()) {
        auto& [bound, finite, item] = trail_.back();
        sources_.restore(bound.variable, bound.end, item);
        if (finite) {
            knowledge_.box.set(bound.variable, bound.end, std::move(bound.value));
        } else {
            knowledge_.box.unset(bound.variable, bound.end);
        }
    }
    if (scope.variables < box().size()) {
        knowledge_.box.resize(scope.variables);
        knowledge_.integer.resize(scope.variables);
    }
    knowledge_.rows.resize(scope.rows);
    knowledge_.tightness.resize(scope.tightness);
    knowledge_.next_label = scope.next_label;
    cutoff_ = std::move(scope.cutoff);
    return scope;
}

Known Ledger::leave() {
    const Scope scope = close_scope();
    sink_.close_scope();
    if (!scope.supposition.fact) {
        const auto& [j, end, value] = scope.bound;
        set_bound({j, opposite(end), value + (end == End::upper ? 1 : -1)},
                  sink_.put_bound_of(std::nullopt));
        return {};
    }
    Known known{make_fact(negation(*scope.supposition.fact)), scope.supposition.label};
    learn_of_side(known, scope.side);
    return known;
}

void Ledger::abandon() {
    const Scope scope = close_scope();
    sink_.abandon_scope();
    if (scope.supposition.fact) knowledge_.next_label = scope.supposition.label;
}

void Ledger::define(const Floor& floor) {
    for (Known& known : define_aside(floor)) learn(std::move(known));
}

std::array<Known, 2> Ledger::define_aside(const Floor& floor) {
    const int variable = box().size();
    const int label = knowledge_.next_label;
    put(step::Define{variable, label, floor});
    knowledge_.next_label += 2;
    knowledge_.box.resize(variable + 1);
    knowledge_.integer.push_back(1);
    sum_.resize(variable + 1);
    auto [above, below] = floor.facts(variable);
    return {Known{make_fact(std::move(above)), label},
            Known{make_fact(std::move(below)), label + 1}};
}

Known Ledger::conclude_aside(const Disjunction& disjunction, bool as_stated) {
    for (const int side : disjunction.slack_sides) {
        const auto known = std::ranges::find_if(knowledge_.tightness, [&](const Tightness& one) {
            return one.side == side && !one.is_tight;
        });
        if (known == knowledge_.tightness.end())
            throw std::logic_error("a nearby response rests on a side that is not slack");
        put(step::Slack{side, known->label});
    }
    const Inequality& conclusion = disjunction.conclusion;
    put(step::Conclude{knowledge_.next_label});
    meter_.work += 10 * conclusion.terms.size();
    Inequality fact{
        stand_in_ == nullptr ? conclusion.terms : stand_in_->substituted(conclusion.terms).value(),
        conclusion.rhs};
    const Known known{make_fact(std::move(fact)), knowledge_.next_label++};
    return as_stated ? known : restated(known);
}

bool Ledger::conclude(const Disjunction& disjunction) {
    const Known conclusion = conclude_aside(disjunction, true);
    if (stand_in_ != nullptr && !stand_in_->is_exact && disjunction.response.denominator > 1 &&
        cut_off_exactly(conclusion))
        return true;
    Known known = restated(conclusion);
    if (known.fact->terms.empty() && refute({{&known, 1}})) return true;
    learn(std::move(known));
    return false;
}

/// A floor loses the fraction that may tell a reply from the incumbent. The conclusion and the
/// cutoff as they were stated keep it, and the form cancels in their sum.
bool Ledger::cut_off_exactly(const Known& conclusion) {
    const Int gain = stand_in_->coefficient(conclusion.fact->terms);
    if (!cutoff_ || gain.sign() >= 0) return false;
    const Inequality& limit = *cutoff_->stated.fact;
    const Int price = stand_in_->coefficient(limit.terms);
    const Combination sum{{&conclusion, price}, {&cutoff_->stated, -gain}};
    if (refute(sum)) return true;
    learn(derive(sum, {added(scaled(conclusion.fact->terms, price), -gain, limit.terms),
                       conclusion.fact->rhs * price - gain * limit.rhs, limit.strict})
              .value());
    return false;
}

std::optional<Known> Ledger::derive(Combination combination, Inequality fact) {
    const Known denial{make_fact(negation(fact)), 0};
    combination.push_back({&denial, 1});
    const Room room = add_up(combination);
    if (!room.is_violated()) return std::nullopt;
    combination.pop_back();
    Known known{make_fact(std::move(fact)), knowledge_.next_label++};
    put(step::Gives{combination, known});
    sources_.cite(box(), sum_, room.excess());
    return rounded_down(std::move(known));
}

Ledger::Room Ledger::add_up(const Combination& combination, const Int& objective_weight) {
    Room room;
    sum_.clear();
    if (!objective_weight.is_zero()) sum_.add(objective_weight, objective_.form);
    for (const auto& [known, value] : combination) {
        sum_.add(value, known->fact->terms);
        meter_.work += 30 + 4 * known->fact->terms.size();
        room.slack.add_product(value, known->fact->rhs);
        room.strict = room.strict || known->fact->strict;
    }
    meter_.work += 8 * sum_.touched().size();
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
    const Room room = add_up(combination);
    if (room.is_violated()) put_contradiction(combination, room);
    return room.is_violated();
}

void Ledger::collect_bound(int j, const Room& room, double gain) {
    const Int& coefficient = sum_[j];
    const double range = box().upper()[j] - box().lower()[j];
    if (coefficient.is_zero() || range == 0) return;
    const bool is_integer = knowledge_.integer[j] != 0;
    const Int size = abs(coefficient);
    const Int slack = room.slack - (room.strict && is_integer ? 1 : 0);
    if (approximate_ratio(slack, size) >= range) return;

    const End from = least_end(coefficient);
    const Int steps = is_integer ? floor_div(slack, size) : ceil_div(slack, size);
    if (steps.to_double() > (1 - gain) * range) return;
    Int value = steps * coefficient.sign();
    if (box().has(j, from)) value += box().bound(j, from);
    const End end = opposite(from);
    if (!box().is_tighter(j, end, value)) return;
    Int spare = size * steps - slack + (is_integer ? size - 1 : 0);
    if (new_bounds_.empty() || spare < spare_) spare_ = std::move(spare);
    new_bounds_.push_back({j, end, std::move(value)});
}

Ledger::Inference Ledger::infer(const Combination& combination) {
    return infer(combination, sum_.touched(), least_gain);
}

Ledger::Inference Ledger::infer(const Combination& combination, const std::vector<int>& variables) {
    return infer(combination, variables, 0);
}

/// `variables` is read after the sum is formed, so it may be the sum's own list.
Ledger::Inference Ledger::infer(const Combination& combination, const std::vector<int>& variables,
                                double gain) {
    const Room room = add_up(combination);
    if (room.is_violated()) {
        put_contradiction(combination, room);
        return Inference::refuted;
    }
    new_bounds_.clear();
    if (room.unbounded == 1) collect_bound(room.unbounded_variable, room, gain);
    if (room.unbounded == 0) {
        for (const int j : variables) collect_bound(j, room, gain);
    }
    if (new_bounds_.empty()) return Inference::nothing;
    ItemId item = put(step::Bounds{combination, new_bounds_});
    sources_.cite(box(), sum_, spare_);
    sink_.split_bounds();
    for (NewBound& bound : new_bounds_) set_bound(std::move(bound), ++item);
    return Inference::tightened;
}

void Ledger::aim_below(const Value& value) {
    if (cutoff_ && cutoff_->value == value) return;
    const Known known{make_fact(objective_.below(value.number, !value.open)),
                      knowledge_.next_label++};
    if (hypothesis_) {
        const Known hypothesis{nullptr, *hypothesis_};
        put(step::Gives{{{&hypothesis, 1}}, known});
    } else {
        put(step::Cutoff{known.label, objective_.unscale(value.number), !value.open});
    }
    aim_below(value, known);
}

void Ledger::aim_below(const Value& value, const Known& stated) {
    Cutoff cutoff{value, rounded_down(restated(stated)), 1, stated};
    if (!objective_.form.empty()) {
        cutoff.factor =
            floor_div(cutoff.known.fact->terms.front().value, objective_.form.front().value);
    }
    cutoff_ = std::make_shared<const Cutoff>(std::move(cutoff));
}

Combination Ledger::cite(const std::vector<Entry>& weights, const Int& factor) const {
    Combination combination;
    combination.reserve(weights.size() + 2);
    for (const auto& [row, weight] : weights)
        combination.push_back({&rows()[row], weight * factor});
    return combination;
}

Combination Ledger::combine(const Multipliers& multipliers) const {
    if (multipliers.objective.is_zero()) return cite(multipliers.rows, 1);
    const Int common = gcd(multipliers.objective, cutoff_factor());
    Combination combination = cite(multipliers.rows, floor_div(cutoff_factor(), common));
    combination.push_back({cutoff(), floor_div(multipliers.objective, common)});
    return combination;
}

std::optional<Value> Ledger::bound_from(const Multipliers& duals) {
    const Room room = add_up(cite(duals.rows, 1), duals.objective);
    if (room.unbounded > 0) return std::nullopt;
    const Value bound{{-room.slack, duals.objective}, room.strict};
    if (objective_.form.empty() || !only_on(objective_.form, knowledge_.integer)) return bound;
    return Value{bound.open ? bound.number.floor() + 1 : bound.number.ceil()};
}

std::string Ledger::closing_steps(const Multipliers& duals, const Value& bound) {
    std::string steps;
    if (!sink_.is_on()) return steps;
    aside_ = &steps;
    const auto outer_cutoff = std::exchange(cutoff_, nullptr);
    const int next_label = knowledge_.next_label;
    aim_below(bound);
    put(step::Contradiction{combine(duals)});
    knowledge_.next_label = next_label;
    cutoff_ = outer_cutoff;
    aside_ = nullptr;
    return steps;
}

Knowledge Ledger::knowledge_to_lend() const {
    constexpr int labels_of_a_cutoff = 3;
    Knowledge lent = knowledge_;
    lent.next_label += labels_of_a_cutoff;
    return lent;
}

}  // namespace bicert
