#include "mip/lenstra.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "lattice/exact_windows.hpp"
#include "lattice/float_windows.hpp"
#include "lp/exact_solve.hpp"
#include "mip/draft_proof.hpp"
#include "search/vertex_path.hpp"

namespace bicert {
namespace {

/// The logarithm of the width from which a window is first taken to hold an integer point.
constexpr double round_width = 0.4;
/// The exact widths are true ones, where an ellipsoid's are typical ones.
constexpr double exact_round_width = 2;

/// Whether the form has that value on the whole polyhedron, so that its slice needs no steps.
bool is_equation(ExactSimplex polyhedron, const Form& form, const Int& value) {
    return std::ranges::all_of(std::array{1, -1}, [&](int sign) {
        return polyhedron.minimize(scaled(form, sign)) == ExactSimplex::Outcome::optimal &&
               evaluate(form, polyhedron.vertex().base) == Fraction(value);
    });
}

/// A node is a part of a slice. `failures` counts its ancestors in that slice that were cut up in
/// vain. Each doubles the width that counts as round, and after a few only exact windows are used.
class LenstraSearch {
public:
    LenstraSearch(const Goal& goal, Context& context, Certainty certainty,
                  std::optional<Incumbent> known)
        : goal_(goal),
          context_(context),
          certainty_(certainty),
          ledger_(goal.objective, context.meter(), goal.hypothesis),
          ceiling_(goal.ceiling) {
        ledger_.start(goal.start, goal.with_proof ? context.run().new_spool() : nullptr);
        learn_all(ledger_, goal.facts);
        if (goal.stated_ceiling) ledger_.aim_below(*goal.ceiling, *goal.stated_ceiling);
        if (known) offer(std::move(*known));
    }

    Finding run(LatticeStart& start) {
        Directions plain(ledger_.knowledge().integer);
        if (start.directions.variables != plain.variables) start.directions = std::move(plain);
        try {
            search(start.directions, start.basis, 0);
        } catch (const Interrupted&) {
            return {false, std::move(best_), nullptr};
        }
        return {true, std::move(best_), proof_in(ledger_.finish())};
    }

private:
    /// A node's linear program at its optimum, which is not integral.
    struct Relaxed {
        std::vector<const Inequality*> rows;
        ExactSimplex simplex;
    };

    void offer(Incumbent candidate) {
        if (ceiling_ && candidate.value >= *ceiling_) return;
        ceiling_ = candidate.value;
        best_ = std::move(candidate);
        ++improvements_;
        if (certainty_ == Certainty::proved_if_empty) certainty_ = Certainty::likely;
        if (!goal_.stated_ceiling && certainty_ == Certainty::proved) return;
        ledger_.stop_writing();
    }

    void offer(const Vertex& vertex) {
        offer({vertex.value_of(goal_.objective.form),
               {path_to(vertex, ledger_.rows(), goal_), nullptr}});
    }

    void follow_ceiling() {
        if (ceiling_) ledger_.aim_below(*ceiling_);
    }

    [[nodiscard]] std::optional<Fraction> top() const {
        if (ledger_.cutoff() == nullptr) return std::nullopt;
        return Fraction(ledger_.cutoff()->fact->rhs, ledger_.cutoff_factor());
    }

    [[nodiscard]] bool is_small() const {
        int free = 0;
        for (int j = 0; j < ledger_.box().size(); ++j) free += ledger_.box().is_fixed(j) ? 0 : 1;
        return free <= context_.parameters().lattice_float_columns;
    }

    bool closes(const ExactSolution& solution) {
        if (solution.outcome == ExactSimplex::Outcome::unbounded)
            throw std::logic_error("an auxiliary problem is unbounded");
        const bool is_empty = solution.outcome == ExactSimplex::Outcome::infeasible;
        const bool is_integral =
            !is_empty && solution.vertex.is_integral(ledger_.knowledge().integer);
        if (is_integral) offer(solution.vertex);
        follow_ceiling();
        if ((is_empty || ceiling_) && ledger_.refute(ledger_.combine(solution.multipliers)))
            return true;
        if (is_empty || is_integral) throw std::logic_error("exact multipliers refute nothing");
        return false;
    }

    /// Empty if that closes the node.
    std::optional<Relaxed> relax(Basis& basis) {
        context_.spend(5000);
        const Form& objective = goal_.objective.form;
        std::vector<const Inequality*> rows = inequalities_of(ledger_.rows());
        const bool is_dense = is_small();
        if (!is_dense) {
            ExactSolution solution =
                solve_exactly(rows, ledger_.box(), objective, basis, context_.meter());
            if (closes(solution)) return std::nullopt;
            basis = std::move(solution.basis);
        }
        ExactSimplex simplex(rows, ledger_.box(), context_.meter(), basis);
        const ExactSimplex::Outcome outcome = simplex.minimize(objective);
        if (closes(solution_of(simplex, outcome))) return std::nullopt;
        basis = simplex.basis();
        return Relaxed{std::move(rows), std::move(simplex)};
    }

    void search(Directions& directions, Basis basis, int failures) {
        std::optional<Relaxed> node = relax(basis);
        if (!node) return;
        if (failures < context_.parameters().lattice_float_attempts && is_small() &&
            search_in_floats(*node, directions, failures))
            return;
        if (closes(solution_of(node->simplex, ExactSimplex::Outcome::optimal))) return;
        ExactWindows windows(node->simplex, node->rows, goal_.objective.form, top(), directions);
        windows.choose(exact_round_width + failures);
        cut_into_slices(*node, windows.extent(), directions, failures);
    }

    /// Returns false, with nothing written, if floating point gives up.
    bool search_in_floats(Relaxed& node, Directions& directions, int failures) {
        constexpr int most_windows = 12;
        constexpr double widening = 0.6;
        std::optional<Dictionary> dictionary =
            Dictionary::at(node.simplex, node.rows, goal_.objective.form, directions);
        if (!dictionary) return false;
        FloatWindows windows(std::move(*dictionary), directions, context_.meter());
        double width = round_width + failures;
        for (int attempt = 0; attempt < most_windows; ++attempt) {
            if (ceiling_) windows.set_top(*top());
            if (!windows.choose(width)) return false;
            const int improvements = improvements_;
            const std::optional<Sketch> sketch = windows.sketch();
            const std::optional<Draft> draft =
                sketch ? enumerate_window(windows, *sketch, directions) : std::nullopt;
            if (improvements_ != improvements) {
                if (draft && certainty_ == Certainty::likely) return true;
                if (closes(solution_of(node.simplex, ExactSimplex::Outcome::optimal))) return true;
            } else if (!draft) {
                cut_into_slices(node, windows.extent(), directions, failures);
                return true;
            } else if (windows.is_whole()) {
                if (certainty_ != Certainty::likely)
                    follow_draft(*draft, *sketch, node, directions, failures);
                return true;
            } else {
                width += widening;
            }
        }
        return false;
    }

    std::optional<Draft> enumerate_window(const FloatWindows& windows, const Sketch& sketch,
                                          const Directions& directions) {
        // Points that nearly tie with the ceiling may be very many. Once one feasible point is
        // known, they are left to the exact steps.
        bool takes_ties = ceiling_ && !ledger_.cutoff()->fact->strict;
        const auto least_lid = [&] {
            constexpr double tie = 1e-7;
            return ceiling_ ? std::max(-tie, windows.lid_at(*top()) + (takes_ties ? -tie : tie))
                            : -tie;
        };
        IntMatrix inverse;
        const auto take = [&](const std::vector<std::int64_t>& offsets) {
            if (inverse.empty()) inverse = unimodular_inverse(directions.rows);
            IntVector levels = directions.levels;
            for (int k = 0; k < count(offsets); ++k)
                levels.push_back(sketch.origins[k] + offsets[k]);
            if (try_integers(directions.variables, inverse, levels)) takes_ties = false;
            return least_lid();
        };
        return enumerate(sketch, least_lid(), take, context_.meter());
    }

    /// Offers the best point at which the directions have these levels, if there is one.
    bool try_integers(const std::vector<int>& variables, const IntMatrix& inverse,
                      const IntVector& levels) {
        context_.spend(5000);
        Box box = ledger_.box();
        for (int k = 0; k < count(variables); ++k) {
            if (!box.fix(variables[k], dot(inverse[k], levels))) return false;
        }
        ExactSimplex reals(inequalities_of(ledger_.rows()), std::move(box), context_.meter());
        if (reals.minimize(goal_.objective.form) != ExactSimplex::Outcome::optimal) return false;
        offer(reals.vertex());
        follow_ceiling();
        return true;
    }

    void follow_draft(const Draft& draft, const Sketch& sketch, const Relaxed& node,
                      const Directions& directions, int failures) {
        const Basis basis = node.simplex.basis();
        prove_by_draft(draft, sketch.origins, directions, ledger_, context_, [&](Directions rest) {
            const bool is_slice = rest.levels.size() > directions.levels.size();
            search(rest, basis, is_slice ? 0 : failures + 1);
        });
    }

    /// Searches a bounded number of slices through the middle of the extent, and what lies on
    /// either side of them.
    void cut_into_slices(const Relaxed& node, const Extent& extent, const Directions& directions,
                         int failures) {
        const Form direction = directions.next();
        const Fraction middle = (extent.low + extent.high) / Fraction(2);
        const Fraction reach(Int::power_of_two(failures + 2));
        const Int low = std::max(extent.low, middle - reach).ceil();
        const Int high = std::min(extent.high, middle + reach).floor();
        const Int best = evaluate(direction, node.simplex.vertex().base).floor();
        const Int first = std::min(std::max(best, low), high);
        const Basis basis = node.simplex.basis();
        if (extent.low == extent.high && is_equation(node.simplex, direction, first)) {
            Directions within = directions;
            within.levels.push_back(first);
            return search(within, basis, 0);
        }
        ledger_.suppose(at_most(direction, first));
        sweep(directions, first, low, -1, basis, failures);
        ledger_.leave();
        sweep(directions, first + 1, high, 1, basis, failures);
    }

    /// The node starts at the level `from`, and extends in the sign of `step`.
    void sweep(const Directions& directions, Int from, const Int& to, int step, Basis basis,
               int failures) {
        const Form outwards = scaled(directions.next(), step);
        for (; from * step <= to * step; from += step) {
            if (!relax(basis)) return;
            Directions within = directions;
            within.levels.push_back(from);
            ledger_.suppose(at_most(outwards, from * step));
            search(within, basis, 0);
            ledger_.leave();
        }
        Directions rest = directions;
        search(rest, std::move(basis), failures + 1);
    }

    const Goal& goal_;
    Context& context_;
    Certainty certainty_;
    Ledger ledger_;
    std::optional<Value> ceiling_;
    std::optional<Incumbent> best_;
    int improvements_ = 0;
};

}  // namespace

Finding minimize_by_lattice(const Goal& goal, Context& context, LatticeStart& start,
                            Certainty certainty, std::optional<Incumbent> known) {
    return LenstraSearch(goal, context, certainty, std::move(known)).run(start);
}

}  // namespace bicert
