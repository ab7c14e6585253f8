// The dual simplex method on sparse LU factors.
#pragma once

#include <optional>

#include "lp/engine.hpp"
#include "lp/factor/basis_factor.hpp"
#include "lp/sparse/ratio_test.hpp"
#include "lp/sparse/scaled_matrix.hpp"
#include "lp/sparse/shortlist.hpp"

namespace bicert {

/// Solves A x + s = 0 with bounds on x and s, in a scale of its own. The reduced cost of a slack
/// is the weight of its row. Pricing is by dual steepest edge, and a basis that is not dual
/// feasible is first mended on an auxiliary problem with small boxes.
///
/// The costs are perturbed once and for all. A column with one bound is made slightly cheaper
/// towards its open end, so that its true reduced cost has the right sign by a margin, even if it
/// is basic. Rounded weights then still prove a bound.
class SparseEngine final : public Engine {
public:
    explicit SparseEngine(Workspace& space);

    /// For a caller that wants only a basis: costs are taken in the scale they have, there is no
    /// margin for open ends, and the slack of each stored row has a cost too. Replaces `restart`.
    void restart_for_basis(const Doubles& slack_costs);
    /// After `infeasible`: the basic column whose bound could not be met, or -1 if it was a row.
    [[nodiscard]] int culprit() const { return culprit_; }
    /// After `unfinished`: whether no basis was dual feasible.
    [[nodiscard]] bool seems_unbounded() const { return is_unbounded_; }
    [[nodiscard]] bool was_stopped() const { return pace_.was_stopped(); }

    void restart() override;
    void truncate() override;
    Outcome solve(const Doubles& lower, const Doubles& upper, double cutoff,
                  int pivot_limit) override;
    std::vector<Weight> express(const Doubles& row) override;
    void save(WarmStart& start) const override { start.sparse_ = state_; }
    void restore(const WarmStart& start) override;
    [[nodiscard]] Basis basis() const override;
    void load(const Basis& basis) override;

private:
    using Place = WarmStart::Place;
    /// The ends at which a column has been seen without a bound.
    struct Openness {
        bool below = false;
        bool above = false;
        bool is_on_level_ray = false;  ///< A perturbation would make the problem unbounded.
        double range = 8;              ///< Roughly the widest so far.
    };

    static constexpr double primal_tolerance = 1e-8;

    [[nodiscard]] int variables() const { return count(state_.places); }
    [[nodiscard]] bool has_duals() const { return state_.costs == costs_stamp_; }
    void void_duals() { state_.costs = 0; }

    // sparse_engine.cpp: the exchange with the workspace.
    void resize(int variables);
    void follow_rows();
    void set_place(int variable, Place place);
    void set_costs();
    void take_column_bounds(const Doubles& lower, const Doubles& upper);
    bool take_row_bounds();
    [[nodiscard]] int tight_side(int row) const;
    void add_weight(int row, double value);
    void keep_farkas_weights(int leaving, double sign);
    void publish_point();
    void publish(Outcome outcome);

    // phases.cpp: from any basis to a dual feasible one, and on to the end.
    void factorise();
    [[nodiscard]] double reduced_cost(int column) const;
    void compute_duals();
    void settle(int variable);
    void compute_values();
    void refresh();
    [[nodiscard]] double true_objective() const;
    bool solve_auxiliary_problem();
    bool level_ray();
    bool reach_dual_feasibility();
    Outcome optimise(const Doubles& lower, const Doubles& upper, double cutoff);

    // pivoting.cpp: the iterations.
    void add_column(int variable, double factor);
    void move_nonbasic(int variable, double value);
    void move_basic_variables();
    void score(int variable) {
        constexpr double relative_tolerance = 1e-13;
        const double value = state_.values[variable];
        const double violation = std::max(lower_[variable] - value, value - upper_[variable]);
        const bool is_violated =
            violation > primal_tolerance + relative_tolerance * std::abs(value);
        violations_.set(variable,
                        is_violated ? violation * violation / state_.squared_norms[variable] : 0);
    }
    void score_all();
    int choose_leaving();
    const RatioTest::Breakpoint* choose_entering(int leaving, double sign);
    void update_duals(int leaving, int entering, double step);
    void update_values(int leaving, int entering, double sign, double pivot);
    std::optional<Outcome> iterate(double cutoff);

    Workspace& space_;
    int columns_;
    Pace pace_;
    ScaledMatrix matrix_;
    BasisFactor factor_;
    WarmStart::Sparse state_;
    std::uint64_t last_stamp_ = 0;

    Doubles costs_;  ///< By variable, scaled and perturbed.
    double cost_scale_ = 1;
    std::uint64_t costs_stamp_ = 0;
    bool has_costs_ = false;
    std::optional<Doubles> slack_costs_;
    std::vector<Openness> openness_;

    Doubles lower_;
    Doubles upper_;
    /// As the last solve got them. A lower one is NaN if the variable's place may not suit them.
    Doubles given_lower_;
    Doubles given_upper_;
    std::vector<int> unsettled_;

    double objective_ = 0;
    double dual_error_ = 0;  ///< The largest reduced cost of the wrong sign that `settle` met.
    bool proves_bound_ = false;
    bool is_unbounded_ = false;
    int pivots_left_ = 0;
    int pivots_made_ = 0;
    int culprit_ = 0;

    Shortlist violations_;
    RatioTest ratio_test_;
    Packed inverse_row_;  ///< The leaving variable's row of B⁻¹,
    Packed pivot_row_;    ///< and that times the active columns.
    Packed pivot_column_;
    Packed products_;  ///< Of each row of B⁻¹ with the leaving one.
    Packed moves_;
    Packed full_;
    Doubles scattered_;  ///< By variable; zero between uses.
    Lists<Packed::Cell> basic_entries_;
    std::vector<Packed::Cell> new_row_;
    std::vector<int> basic_;
    Flags is_loose_;
};

}  // namespace bicert
