// The pieces of the solver that an audit builds on.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "methods/run.hpp"
#include "model/problem.hpp"
#include "proof/certificate.hpp"

namespace bicert {

class Helpers;

struct Solved {
    Result result;
    /// A copy with an audit part makes an audit's certificate. Null if none was asked for.
    std::shared_ptr<const CertificateParts> parts;
};

/// `solve`, for a prepared model.
Solved solve_prepared(const std::shared_ptr<const Model>& model, const Options& options,
                      Helpers* helpers = nullptr);

/// At a limit both are empty.
struct RegionFinding {
    std::optional<FeasiblePath> witness;  ///< A bilevel feasible point of the region.
    Proof exclusion;                      ///< That there is none.
};

/// Looks for any bilevel feasible point of the region.
RegionFinding search_region(const Model& model, const CertificateParts::Region& region,
                            const Options& options);
/// The same within a run that has begun, and under its limits.
RegionFinding search_region(const Problem& problem, const CertificateParts::Region& region,
                            unsigned threads, Run& run);

struct BestResponse {
    enum class Kind { found, infeasible, unbounded, undecided };

    Kind kind = Kind::undecided;
    std::vector<Rational> point;  ///< The given point with the follower's best answer in it.
};

/// Solves the follower's problem at the leader's values in `point`, without a proof.
BestResponse best_response(const Model& model, const std::vector<Rational>& point,
                           const Options& options);

}  // namespace bicert
