// The linear relaxation of a node: floating point suggests multipliers, and integers decide.
#pragma once

#include <optional>
#include <vector>

#include "context/context.hpp"
#include "lp/dual_simplex.hpp"
#include "lp/exact_solve.hpp"
#include "proof/ledger.hpp"

namespace bicert {

class Relaxation {
public:
    enum class Estimate {
        refuted,  ///< The ledger has the contradiction.
        solved,   ///< The simplex holds a solution that is probably optimal and below the cutoff.
        unclear,  ///< Only the exact simplex can tell.
    };

    /// What a node needs to go on after a child.
    struct Saved {
        WarmStart start;
        int rows = 0;
        Basis exact_basis;
    };

    /// Follows the ledger's rows; the floating-point side must not meet a defined variable.
    Relaxation(Ledger& ledger, const Form& objective, Context& context, bool use_floats)
        : ledger_(ledger), objective_(objective), context_(context), use_floats_(use_floats) {}

    /// Outside all scopes: takes up the ledger's rows and box anew, at this basis.
    void load(const Basis& basis);
    void unload() { is_loaded_ = has_weights_ = false; }
    [[nodiscard]] bool is_loaded() const { return is_loaded_; }
    [[nodiscard]] bool uses_floats() const { return use_floats_; }
    [[nodiscard]] Basis basis() const {
        if (!is_loaded_) return {};
        return use_floats_ ? simplex_->basis() : exact_basis_;
    }
    void save(Saved& saved);
    void restore(const Saved& saved);

    /// Throws Interrupted if the work is over.
    Estimate estimate();
    /// After `refuted`.
    [[nodiscard]] const Multipliers& refutation() const { return refutation_; }
    /// After `solved`: tightens bounds by the reduced costs.
    Ledger::Inference fix_by_reduced_costs();
    /// The last weights as integers, if they bound the objective. After `solved` they prove nearly
    /// the estimated bound.
    std::optional<Multipliers> duals();
    /// The same, but for an integer objective only as precise as its rounded bound needs.
    std::optional<Multipliers> short_duals();
    /// Whether the simplex was solved since it was last loaded or restored.
    [[nodiscard]] bool has_weights() const { return has_weights_; }

    /// Its rows are the ledger's, but may lack terms in fixed variables.
    DualSimplex& simplex() { return *simplex_; }
    /// The cutoff in the scale of the simplex's objective; infinite if there is none.
    [[nodiscard]] double scaled_cutoff() const;

    /// From the last basis. Throws Interrupted if the work is over and the problem is not small.
    ExactSolution solve_exactly();
    /// Writes the contradiction if the solution shows one.
    bool refute_by(const ExactSolution& solution);

private:
    [[nodiscard]] bool suits_box() const;
    void rebuild(const Basis& basis);
    void truncate(int rows);
    void follow_rows();
    std::optional<Multipliers> multipliers(double margin);
    bool refute_by(DualSimplex::Outcome outcome);

    Ledger& ledger_;
    const Form& objective_;
    Context& context_;
    int objective_exponent_ = coefficient_bits(objective_);
    bool use_floats_;
    bool is_loaded_ = false;
    bool has_weights_ = false;
    std::optional<DualSimplex> simplex_;
    std::vector<Fact> loaded_;
    std::vector<const Inequality*> inequalities_;  ///< The same.
    Flags is_stripped_;            ///< The variables left out of the simplex's rows,
    std::vector<Entry> stripped_;  ///< and their values.
    Basis exact_basis_;
    Multipliers refutation_;
};

}  // namespace bicert
