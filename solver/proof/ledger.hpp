// What is known at a node of the search. Every change is a valid step of SPEC.md.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "lp/multipliers.hpp"
#include "proof/bound_sources.hpp"
#include "proof/stand_in.hpp"

namespace bicert {

/// A follower's side that is known to be tight, or else strictly slack.
struct Tightness {
    int side = 0;
    int label = 0;
    bool is_tight = false;
};

/// All that is needed to take up a refutation at some point.
struct Knowledge {
    Flags integer;
    /// The checker's box lies within this one, so what follows here follows there.
    Box box;
    std::vector<Known> rows;  ///< The facts that the box does not imply.
    /// A slack side is no row: it would only repeat the side, and make optima unattained.
    std::vector<Tightness> tightness;
    int next_label = 0;
};

/// Multipliers cite rows by position, which stays the same in every descendant of a node. The
/// ledger alone deals in labels.
class Ledger {
public:
    enum class Inference { nothing, tightened, refuted };

    /// A bound that takes less than this share off a range could be one of very many.
    static constexpr double least_gain = 0.05;

    /// Where the `cutoff` rule is not allowed, `hypothesis` is the label of an initial fact that
    /// implies every cutoff and has the same terms.
    /// With a stand-in, each cutoff and conclusion is restated in it, as the objective already is.
    Ledger(const ScaledObjective& objective, Meter& meter, std::optional<int> hypothesis = {},
           const StandIn* stand_in = nullptr)
        : objective_(objective), meter_(meter), hypothesis_(hypothesis), stand_in_(stand_in) {}

    /// Begins a section of a proof. Its steps go to the spool, if there is one.
    void start(Knowledge knowledge, std::shared_ptr<Spool> spool = nullptr);
    /// Returns that spool, unless the writing was stopped.
    std::shared_ptr<Spool> finish() { return sink_.finish(); }
    [[nodiscard]] const Knowledge& knowledge() const { return knowledge_; }
    [[nodiscard]] const Box& box() const { return knowledge_.box; }
    [[nodiscard]] const std::vector<Known>& rows() const { return knowledge_.rows; }
    [[nodiscard]] int depth() const { return count(scopes_); }
    /// The variables whose bounds were tightened since the list was last cleared.
    std::vector<int>& tightened() { return tightened_; }

    /// Takes in a fact that the checker holds: into the box if it can, else rounded, as a row.
    void learn(Known known);
    /// Outside all scopes: takes the flagged rows out of the list. The checker still holds them.
    void set_aside(const Flags& rows);
    /// Lets the checker drop a fact that was derived in this scope and is no row.
    void forget(const Known& known) { put(step::Forget{known.label}); }

    /// Each of these opens a scope. Once that holds a contradiction, `leave` keeps the negation.
    Known suppose(Inequality inequality);
    /// On an integer variable, and neither the bound nor its negation empties the range.
    void suppose(NewBound bound);
    Known suppose(Fork fork);
    Known open_case(const Disjunction::Case& broken);
    /// Returns the negation, unless the supposition was a bound.
    Known leave();
    /// Goes back to before the innermost scope was opened, and takes its steps out of the proof.
    void abandon();

    void define(const Floor& floor);
    /// The same, but its two facts are returned, and do not become rows.
    std::array<Known, 2> define_aside(const Floor& floor);
    void respond(const Response& response) { put(step::Respond{response}); }
    /// Returns whether the conclusion was itself a contradiction.
    bool conclude(const Disjunction& disjunction);
    /// Returns the conclusion, which is no row. *As stated*, a fact has the stand-in where the
    /// checker has its form, so it may be cited only where that cancels.
    Known conclude_aside(const Disjunction& disjunction, bool as_stated);
    /// The fact, rounded if it can be, provided that the combination gives it. It is no row.
    std::optional<Known> derive(Combination combination, Inequality fact);

    /// The objective's weight falls on the cutoff, which must exist unless that weight is zero.
    [[nodiscard]] Combination combine(const Multipliers& multipliers) const;
    /// Writes the contradiction if the combination is one.
    bool refute(const Combination& combination);
    /// Also keeps the bounds that the combination gives, where they gain enough.
    Inference infer(const Combination& combination);
    /// The same for these variables alone, however little their bounds gain.
    Inference infer(const Combination& combination, const std::vector<int>& variables);
    /// The left side of the last combination that was tried.
    [[nodiscard]] const FormSum& last_sum() const { return sum_; }

    /// Makes "objective < value" the cutoff.
    void aim_below(const Value& value);
    /// The same, where the checker starts with that fact.
    void aim_below(const Value& value, const Known& stated);
    [[nodiscard]] const Known* cutoff(bool as_stated = false) const {
        if (!cutoff_) return nullptr;
        return as_stated ? &cutoff_->stated : &cutoff_->known;
    }
    /// The cutoff's terms are this multiple of the objective.
    [[nodiscard]] const Int& cutoff_factor() const { return cutoff_->factor; }

    /// The bound on the objective that the multipliers give in the box, if it is finite.
    std::optional<Value> bound_from(const Multipliers& duals);
    /// The steps that would close the scope under any hypothesis of at most `bound`.
    std::string closing_steps(const Multipliers& duals, const Value& bound);
    /// For a nested search, whose steps can close this scope later, even after a newer cutoff.
    [[nodiscard]] Knowledge knowledge_to_lend() const;
    void close_by(std::string_view steps) { put(step::Written{steps}); }
    /// Leaves the rest of the scope to another section. A section's gaps are numbered from 0.
    void leave_gap(int number) { sink_.put_gap(number); }
    /// The rest of the scope will give way to these closing steps, if the last hypothesis allows.
    void offer_shortcut(const Value& bound, std::string_view steps) {
        sink_.put_shortcut(bound, steps);
    }
    [[nodiscard]] bool is_writing() const { return sink_.is_on(); }
    void stop_writing() { sink_.open(nullptr, 0); }

private:
    struct Cutoff {
        Value value;
        Known known;
        Int factor;
        Known stated;
    };
    struct Scope {
        int variables = 0;
        int rows = 0;
        int tightness = 0;
        int trail = 0;
        int next_label = 0;
        std::shared_ptr<const Cutoff> cutoff;
        Known supposition;  ///< Without a fact, it is `bound`.
        NewBound bound;
        int side = -1;  ///< As in a Fork.
    };
    struct OldBound {
        NewBound bound;
        bool finite = false;
        ItemId item = no_item;
    };
    /// How far the sum in sum_ is from being violated, leaving out the variables in `unbounded`.
    struct Room {
        Int slack;
        bool strict = false;
        int unbounded = 0;
        int unbounded_variable = -1;

        [[nodiscard]] bool is_violated() const {
            return unbounded == 0 && slack.sign() < (strict ? 1 : 0);
        }
        /// By how much the sum's minimum could fall, and still violate it.
        [[nodiscard]] Int excess() const { return -slack - (strict ? 0 : 1); }
    };

    Scope& open_scope();
    Scope close_scope();
    ItemId put(const ProofStep& step);
    void put_contradiction(const Combination& combination, const Room& room);
    void set_bound(NewBound bound, ItemId item);
    void learn_of_side(const Known& known, int side);
    bool absorb(const Known& known);
    Known rounded_down(Known known);
    bool cut_off_exactly(const Known& conclusion);
    Known restated(const Known& source);
    Room add_up(const Combination& combination, const Int& objective_weight = 0);
    [[nodiscard]] Combination cite(const std::vector<Entry>& weights, const Int& factor) const;
    void collect_bound(int j, const Room& room, double gain);
    Inference infer(const Combination& combination, const std::vector<int>& variables, double gain);

    const ScaledObjective& objective_;
    Meter& meter_;
    std::optional<int> hypothesis_;
    const StandIn* stand_in_;
    StepSink sink_;
    BoundSources sources_{sink_};
    std::string* aside_ = nullptr;  ///< While set, steps go here and not into the proof.
    Knowledge knowledge_;
    std::vector<int> tightened_;
    std::shared_ptr<const Cutoff> cutoff_;
    std::vector<Scope> scopes_;
    std::vector<OldBound> trail_;
    FormSum sum_;
    std::vector<NewBound> new_bounds_;
    Int spare_;  ///< By how much the minimum of sum_ could fall, and still give new_bounds_.
};

}  // namespace bicert
