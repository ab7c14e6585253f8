#include "bicert/model.hpp"

#include <stdexcept>
#include <string_view>
#include <unordered_set>

#include "model/terms.hpp"

namespace bicert {
namespace {

template <class Named>
void require_distinct_names(const std::vector<Named>& entries, const std::string& kind) {
    std::unordered_set<std::string_view> seen;
    for (const Named& entry : entries) {
        if (entry.name.empty()) throw std::invalid_argument("a " + kind + " has no name");
        if (!seen.insert(entry.name).second) {
            throw std::invalid_argument("two " + kind + "s are named '" + entry.name + "'");
        }
    }
}

void require_known_variables(const Model& model, const std::vector<Term>& terms,
                             const std::string& owner) {
    for (const Term& term : terms) {
        if (term.variable >= model.variables.size()) {
            throw std::invalid_argument(owner + " uses variable " + std::to_string(term.variable) +
                                        ", which the model does not have");
        }
    }
}

}  // namespace

std::size_t Model::add_variable(Variable variable) {
    variables.push_back(std::move(variable));
    return variables.size() - 1;
}

std::size_t Model::add_row(Row row) {
    rows.push_back(std::move(row));
    return rows.size() - 1;
}

void validate(const Model& model) {
    require_distinct_names(model.variables, "variable");
    require_distinct_names(model.rows, "row");
    for (const Row& row : model.rows) {
        require_known_variables(model, row.terms, "row '" + row.name + "'");
    }
    require_known_variables(model, model.leader_objective.terms, "the leader's objective");
    require_known_variables(model, model.follower_objective.terms, "the follower's objective");
    std::vector<Term> follower_terms = model.follower_objective.terms;
    normalize(follower_terms);
    for (const Term& term : follower_terms) {
        const Variable& variable = model.variables[term.variable];
        if (variable.level == Level::leader) {
            throw std::invalid_argument("the follower's objective uses the leader's variable '" +
                                        variable.name + "'");
        }
    }
    if (model.follower_objective.constant != 0) {
        throw std::invalid_argument("the follower's objective has a constant");
    }
}

}  // namespace bicert
