#include "reference/near_miss.hpp"

#include <utility>
#include <vector>

#include "reference/brute_force.hpp"

namespace bicert::testing {
namespace {

template <typename T>
T& any_of(std::vector<T>& items, Random& random) {
    return items[random.below(items.size())];
}

Rational small_step(Random& random) {
    const int halves = random.one_of({1, 2, 2, 4});
    return {random.sign() * halves, 2};
}

Term any_term(const Model& model, Random& random) {
    return {random.below(model.variables.size()), small_step(random)};
}

/// On the follower's objective, or on one or two variables.
void add_row(Model& model, Random& random) {
    Row row;
    row.name = "stray" + std::to_string(model.rows.size());
    row.level = random.percent(70) ? Level::leader : Level::follower;
    row.terms = {any_term(model, random)};
    if (random.percent(30)) row.terms.push_back(any_term(model, random));
    if (random.percent(25)) row.terms = model.follower_objective.terms;
    // The limit is the row's value at some point near the lower bounds.
    Rational limit;
    for (const auto& [j, coefficient] : row.terms) {
        limit += coefficient * (model.variables[j].lower.value_or(Rational()) +
                                Rational(random.one_of({0, 0, 1, 2, 2, 4}), 2));
    }
    const int relation = random.between(0, 4);
    if (relation <= 2) row.lower = limit;
    if (relation >= 2) row.upper = limit;
    model.rows.push_back(std::move(row));
}

void change_row(Model& model, Random& random) {
    if (model.rows.empty()) return;
    Row& row = any_of(model.rows, random);
    const int change = random.between(0, 4);
    if (change == 0) row.level = row.level == Level::leader ? Level::follower : Level::leader;
    if (change == 1) row.terms.push_back(any_term(model, random));
    if (change == 2) std::swap(row.lower, row.upper);
    if (change == 3) row.lower = row.upper = {};
    if (Bound& limit = row.upper ? row.upper : row.lower; change == 4 && limit)
        *limit += small_step(random);
}

void change_variable(Model& model, Random& random) {
    Variable& variable = any_of(model.variables, random);
    Bound& bound = random.percent(50) ? variable.lower : variable.upper;
    if (random.percent(30)) {
        variable.domain = variable.domain == Domain::real ? Domain::integer : Domain::real;
    } else if (random.percent(20)) {
        bound.reset();
    } else {
        bound = bound.value_or(Rational()) + small_step(random);
    }
}

/// Often both alike, so that a zero-sum game stays one.
void change_objectives(Model& model, Random& random) {
    const Term term = any_term(model, random);
    const bool is_followers = model.variables[term.variable].level == Level::follower;
    if (is_followers && random.percent(70)) model.follower_objective.terms.push_back(term);
    if (random.percent(80)) model.leader_objective.terms.push_back(term);
}

}  // namespace

Model near_miss(const Model& model, Random& random) {
    while (true) {
        Model changed = model;
        random.one_of({add_row, change_row, change_variable, change_objectives})(changed, random);
        if (changed != model && enumerable(changed)) return changed;
    }
}

}  // namespace bicert::testing
