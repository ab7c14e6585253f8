// SPEC.md sections 3 and 5: the status and the parts of a certificate.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>

#include "kernel/refutation.hpp"

namespace bicert_check {

enum class Status { optimal, unattained, infeasible, unbounded, limit };

struct Audit {
    std::string claim;
    Range value;  // of f
    std::map<std::size_t, Range> within;
    std::optional<Point> witness;
    bool excluded = false;
    std::string verdict;
};

/// What a certificate states. Objective values are values of f.
struct Statement {
    Status status = Status::limit;
    Range ends;  // `lower` and `upper`
    std::optional<Point> point;
    Point approach_or_ray;
    std::optional<Integer> denominator;
    std::size_t queries = 0;
    std::size_t vertices = 0;
    std::optional<Audit> audit;
    Effort effort;
};

/// Checks from the status line to the end of the file. If it returns, the statement is proved.
Statement check_parts(Tokens& in, const Problem& problem);

}  // namespace bicert_check
