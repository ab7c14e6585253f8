#include "model/terms.hpp"

#include <algorithm>

namespace bicert {

void normalize(std::vector<Term>& terms) {
    const auto out_of_order = [](const Term& a, const Term& b) { return a.variable >= b.variable; };
    if (std::adjacent_find(terms.begin(), terms.end(), out_of_order) != terms.end()) {
        std::sort(terms.begin(), terms.end(),
                  [](const Term& a, const Term& b) { return a.variable < b.variable; });
        std::vector<Term> merged;
        for (Term& term : terms) {
            if (!merged.empty() && merged.back().variable == term.variable) {
                merged.back().coefficient += term.coefficient;
            } else {
                merged.push_back(std::move(term));
            }
        }
        terms = std::move(merged);
    }
    std::erase_if(terms, [](const Term& term) { return term.coefficient.numerator().is_zero(); });
}

void normalize(Model& model) {
    for (Row& row : model.rows) normalize(row.terms);
    normalize(model.leader_objective.terms);
    normalize(model.follower_objective.terms);
}

Rational evaluate(const std::vector<Term>& terms, const std::vector<Rational>& point) {
    Rational sum;
    for (const Term& term : terms) {
        const Rational& value = point[term.variable];
        if (!value.numerator().is_zero()) sum += term.coefficient * value;
    }
    return sum;
}

}  // namespace bicert
