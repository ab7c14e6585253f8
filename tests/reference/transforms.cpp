#include "reference/transforms.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace bicert::testing {
namespace {

void scale_terms(std::vector<Term>& terms, const Rational& factor) {
    for (Term& term : terms) {
        term.coefficient *= factor;
    }
}

void negate(Objective& objective) {
    objective.sense = objective.sense == Sense::minimize ? Sense::maximize : Sense::minimize;
    objective.constant = -objective.constant;
    scale_terms(objective.terms, Rational(-1));
}

std::vector<std::vector<Term>*> all_forms(Model& model) {
    std::vector forms{&model.leader_objective.terms, &model.follower_objective.terms};
    for (Row& row : model.rows) {
        forms.push_back(&row.terms);
    }
    return forms;
}

template <typename T>
void shuffle_portably(std::vector<T>& items, Random& random) {
    for (std::size_t count = items.size(); count > 1; --count) {
        std::swap(items[count - 1], items[random.below(count)]);
    }
}

void move_bounds_to_row(Model& model, std::size_t j) {
    Variable& variable = model.variables[j];
    model.rows.push_back({"box_" + variable.name,
                          variable.level,
                          {{j, Rational(1)}},
                          std::exchange(variable.lower, {}),
                          std::exchange(variable.upper, {})});
}

/// Writes v_j + factor * v_k for v_j everywhere but in its bounds.
void substitute(Model& model, std::size_t j, std::size_t k, int factor) {
    for (std::vector<Term>* terms : all_forms(model)) {
        const auto from = std::ranges::find(*terms, j, &Term::variable);
        if (from == terms->end()) {
            continue;
        }
        const Rational extra = from->coefficient * factor;
        if (const auto to = std::ranges::find(*terms, k, &Term::variable); to != terms->end()) {
            to->coefficient += extra;
        } else {
            terms->push_back({k, extra});
        }
    }
}

bool has_coefficient_of(const Model& model, unsigned bits) {
    return std::ranges::any_of(model.rows, [&](const Row& row) {
        return std::ranges::any_of(row.terms, [&](const Term& term) {
            return (abs(term.coefficient.numerator()) >> (bits - 1)) != 0;
        });
    });
}

}  // namespace

Model with_leader_negated(Model model) {
    negate(model.leader_objective);
    return model;
}

Model with_follower_negated(Model model) {
    negate(model.follower_objective);
    return model;
}

Model with_rows_scaled(Model model, Random& random) {
    for (Row& row : model.rows) {
        Rational factor(random.sign(), 1);
        factor *= random.one_of({1, 2, 7, 1000000});
        factor /= random.one_of({1, 3, 10, 1000003});
        scale_terms(row.terms, factor);
        for (Bound* bound : {&row.lower, &row.upper}) {
            if (*bound) {
                **bound *= factor;
            }
        }
        if (factor.numerator() < 0) {
            std::swap(row.lower, row.upper);
        }
    }
    return model;
}

Model permuted(const Model& model, Random& random) {
    std::vector<std::size_t> place(model.variables.size());
    std::iota(place.begin(), place.end(), 0);
    shuffle_portably(place, random);
    Model result = model;
    for (std::size_t j = 0; j < place.size(); ++j) {
        result.variables[place[j]] = model.variables[j];
    }
    for (std::vector<Term>* terms : all_forms(result)) {
        for (Term& term : *terms) {
            term.variable = place[term.variable];
        }
    }
    shuffle_portably(result.rows, random);
    return result;
}

Model skewed(Model model, unsigned bits, Random& random) {
    std::vector<std::size_t> lattice;
    for (std::size_t j = 0; j < model.variables.size(); ++j) {
        if (model.variables[j].level == Level::follower &&
            model.variables[j].domain == Domain::integer) {
            lattice.push_back(j);
            move_bounds_to_row(model, j);
        }
    }
    while (!has_coefficient_of(model, bits)) {
        shuffle_portably(lattice, random);
        substitute(model, lattice.at(0), lattice.at(1), random.one_of({-3, -2, -1, 1, 2, 3}));
    }
    return model;
}

KnownModel with_endless_shift(Model model, Random& random) {
    Truth truth = brute_force(model);
    const std::size_t t = model.variables.size();
    model.variables.push_back({"t", Level::leader, Domain::integer, Rational(0), {}});
    for (std::size_t j = 0; j < t; ++j) {
        if (random.percent(50)) {
            move_bounds_to_row(model, j);
            substitute(model, j, t, random.one_of({-2, -1, 1, 2}));
        }
    }
    std::erase_if(model.follower_objective.terms,
                  [&](const Term& term) { return term.variable == t; });
    const int cost = random.one_of({-1, -1, 0, 1, 2});
    model.leader_objective.terms.push_back({t, Rational(cost * sign_of(model.leader_objective))});
    if (cost < 0 && truth.status != Status::infeasible) {
        truth.status = Status::unbounded;
    }
    return {std::move(model), {truth.status, truth.value, {}}};
}

KnownModel with_endless_follower(Model model, Random& random) {
    const std::size_t extra = model.variables.size();
    Row above{"above", Level::follower, {{extra, Rational(random.between(1, 3))}}, Rational(0), {}};
    Rational enough(1);  // The least value that keeps the row is never above this.
    for (std::size_t j = 0; j < extra; ++j) {
        const Variable& variable = model.variables[j];
        if (random.percent(50)) {
            above.terms.push_back({j, Rational(random.sign())});
            enough += std::max(abs(variable.lower.value()), abs(variable.upper.value()));
        }
    }
    const bool runs_away = random.percent(15);
    const int cost = random.between(1, 3) * sign_of(model.follower_objective);
    model.variables.push_back({"u", Level::follower, Domain::integer, Rational(0), enough});
    model.rows.push_back(std::move(above));
    model.follower_objective.terms.push_back({extra, Rational(runs_away ? -cost : cost)});
    model.leader_objective.terms.push_back({extra, Rational(-sign_of(model.leader_objective))});
    const Truth truth = runs_away ? Truth{} : brute_force(model);
    model.variables[extra].upper.reset();
    return {std::move(model), {truth.status, truth.value, {}}};
}

}  // namespace bicert::testing
