// The parts of a certificate, as section 5 of SPEC.md lists them.
#pragma once

#include <optional>
#include <vector>

#include "bicert/solve.hpp"
#include "proof/path.hpp"

namespace bicert {

/// All objective values here are values of f, the minimised form of the leader's objective.
struct CertificateParts {
    struct Query {
        Value target;  ///< Is some bilevel feasible point below this?
        bool answer = false;
    };
    struct Cell {
        Fraction alpha;
        std::vector<Entry> floors;    ///< By the number of the side.
        std::vector<Point> vertices;  ///< Zero on the integer variables.
    };
    struct Range {
        Bound low;
        Bound high;
    };
    struct Within {
        std::size_t variable = 0;
        Range range;
    };
    struct Region {
        std::optional<Range> value;
        std::vector<Within> within;  ///< By increasing variable.
    };
    struct Audit {
        std::string claim;  ///< The keyword of the `claim` line.
        Region region;
        std::optional<FeasiblePath> witness;
        Proof exclusion;
        std::string verdict;  ///< The keyword of the `verdict` line.
    };

    std::shared_ptr<const Model> model;  ///< With normalized terms.
    Status status = Status::limit;
    std::optional<Fraction> lower;  ///< Empty where infinite.
    std::optional<Fraction> upper;
    std::optional<Int> denominator_bound;
    std::vector<Query> queries;
    std::optional<FeasiblePath> solution;
    std::optional<Cell> cell;
    Proof bound;
    std::optional<Audit> audit;
};

}  // namespace bicert
