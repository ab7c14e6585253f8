// What a certificate says, read without checking it, and whether that is true.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "bicert/model.hpp"
#include "reference/brute_force.hpp"

namespace bicert::testing {

/// The tokens of each line of a text.
using Lines = std::vector<std::vector<std::string>>;

Lines split_lines(const std::string& text);
std::string join_lines(const Lines& lines);

struct Range {
    Bound lower;
    Bound upper;

    [[nodiscard]] bool holds(const Rational& value) const {
        return (!lower || *lower <= value) && (!upper || value <= *upper);
    }
};

struct Statement {
    Model model;
    Status status = Status::limit;
    Range value;  ///< In the model's own sense. One number for `optimal` and `unattained`.
    std::optional<Integer> denominator;
    std::size_t queries = 0;
    std::string claim;    ///< The audit part, if any.
    Range claimed_value;  ///< In the model's own sense.
    std::vector<std::pair<std::size_t, Range>> claimed_point;
    std::string verdict;
};

/// Requires a certificate that is well formed.
Statement read_statement(const std::string& certificate);

/// Whether a model with this answer has this status and value, or lies within these limits.
bool is_true_status(const Model& model, const Truth& truth, Status status, const Range& value);

/// Whether the audit's verdict, if there is one, is right. Requires an enumerable model.
bool is_true_verdict(const Statement& statement, const Truth& truth);

}  // namespace bicert::testing
