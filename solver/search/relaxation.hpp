// The linear relaxation of a node: floating point suggests multipliers, and integers decide.
#pragma once

#include <optional>
#include <vector>

#include "lp/dual_simplex.hpp"
#include "lp/exact_simplex.hpp"
#include "proof/ledger.hpp"

namespace bicert {

class Relaxation {
public:
    enum class Estimate {
        refuted,  ///< The ledger has the contradiction.
        solved,   ///< The simplex holds a solution that is probably optimal and below the cutoff.
        unclear,  ///< Only the exact simplex can tell.
    };

    /// Follows the ledger's rows; the floating-point side must not meet a defined variable.
    Relaxation(Ledger& ledger, const Form& objective) : ledger_(ledger), objective_(objective) {}

    void load(const Basis& basis, bool use_floats);
    [[nodiscard]] Basis basis() const { return use_floats_ ? simplex_->basis() : exact_basis_; }

    /// Bound propagation over the rows. Returns whether it refuted the node.
    bool propagate();
    Estimate estimate();
    /// After `solved`: tightens bounds by the reduced costs.
    Ledger::Inference fix_by_reduced_costs();
    /// The last weights as integers. After `solved` they prove nearly the estimated bound.
    DualProof dual_proof();

    [[nodiscard]] bool uses_floats() const { return use_floats_; }
    DualSimplex& simplex() { return *simplex_; }
    /// The cutoff in the scale of the simplex's objective; infinite if there is none.
    [[nodiscard]] double scaled_cutoff() const;

    /// The exact simplex on the node's rows, at the last basis.
    [[nodiscard]] ExactSimplex exact_simplex() const;
    /// The multipliers of an exact solve on the node's rows.
    [[nodiscard]] DualProof dual_proof(const ExactSimplex& exact) const;
    void keep_exact_basis(Basis basis) { exact_basis_ = std::move(basis); }

private:
    void follow_rows();
    bool suggests_bound(int row);
    [[nodiscard]] int exponent_for(double margin) const;
    [[nodiscard]] Combination integer_weights(double factor, int exponent) const;
    [[nodiscard]] Combination against_cutoff(double margin) const;
    bool refute_by(DualSimplex::Outcome outcome);

    Ledger& ledger_;
    const Form& objective_;
    int objective_exponent_ = coefficient_bits(objective_);
    bool use_floats_ = false;
    std::optional<DualSimplex> simplex_;
    std::vector<Fact> loaded_;
    Basis exact_basis_;
    Doubles lower_;
    Doubles upper_;
    Doubles least_;
    Doubles reach_;
    Doubles coefficients_;
};

}  // namespace bicert
