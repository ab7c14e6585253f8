// Floating-point advice for the exact simplex, by iterative refinement.
#pragma once

#include <optional>
#include <span>

#include "lp/combination.hpp"
#include "lp/exact_simplex.hpp"
#include "lp/sparse/sparse_engine.hpp"

namespace bicert {

/// The method of Gleixner, Steffy and Wolter: the program is restated around an exact basic
/// solution and its multipliers, and magnified until their errors are of size 1. The floating-point
/// simplex then sees what its tolerances hid, an infinitesimal included.
class Refiner {
public:
    /// The arguments must outlive the object.
    Refiner(std::span<const Inequality* const> rows, const Box& box, const Form& objective,
            Meter& meter);

    /// A better basis for the program as it is given. Throws Interrupted, like `refine`.
    Basis solve(const Basis& start);
    /// A better basis than that of `exact`, whose vertex is current.
    Basis refine(const ExactSimplex& exact);

    /// If the last solve seemed infeasible, and exact arithmetic agrees.
    std::optional<Multipliers> refutation();
    [[nodiscard]] bool seems_unbounded() const { return engine_.seems_unbounded(); }

private:
    void magnify_slacks(const ExactSimplex& exact);
    void magnify_costs(const ExactSimplex& exact, const Basis& basis);
    Basis run(const Basis& start);
    [[nodiscard]] bool refutes(const Multipliers& multipliers, const IntVector& coefficients) const;

    std::span<const Inequality* const> rows_;
    const Box& box_;
    const Form& objective_;
    Workspace space_;
    SparseEngine engine_;
    Doubles lower_;
    Doubles upper_;
    Doubles slack_costs_;
    int primal_exponent_ = 0;  ///< Of the last magnification.
    int dual_exponent_;
};

}  // namespace bicert
