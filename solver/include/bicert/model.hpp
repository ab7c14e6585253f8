// A bilevel mixed integer linear program, as section 1 of SPEC.md defines it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "bicert/rational.hpp"

namespace bicert {

enum class Level { leader, follower };
enum class Domain { real, integer };
enum class Sense { minimize, maximize };

/// A lower or upper bound; empty where it is infinite.
using Bound = std::optional<Rational>;

struct Term {
    std::size_t variable = 0;  ///< An index into Model::variables.
    Rational coefficient;

    bool operator==(const Term&) const = default;
};

struct Variable {
    std::string name;
    Level level = Level::leader;
    Domain domain = Domain::real;
    Bound lower;
    Bound upper;

    bool operator==(const Variable&) const = default;
};

/// lower <= terms <= upper.
struct Row {
    std::string name;
    Level level = Level::leader;
    std::vector<Term> terms;
    Bound lower;
    Bound upper;

    bool operator==(const Row&) const = default;
};

struct Objective {
    Sense sense = Sense::minimize;
    std::vector<Term> terms;
    Rational constant;

    bool operator==(const Objective&) const = default;
};

/// Terms may come in any order; like terms are added up.
struct Model {
    std::string name;
    std::vector<Variable> variables;
    std::vector<Row> rows;
    Objective leader_objective;
    Objective follower_objective;  ///< In follower variables only, with no constant.

    /// Both return the new entry's index.
    std::size_t add_variable(Variable variable);
    std::size_t add_row(Row row);

    bool operator==(const Model&) const = default;
};

/// Throws std::invalid_argument for an empty or repeated name, an index out of range, or a
/// follower objective with a leader variable or a constant.
void validate(const Model& model);

}  // namespace bicert
