// What is known at a node of the search. Every change is a valid step of SPEC.md, and is written.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "proof/step_writer.hpp"

namespace bicert {

/// All that is needed to take up a refutation at some point.
struct Context {
    Flags integer;
    /// The checker's box lies within this one, so what follows here follows there.
    Box box;
    std::vector<Known> rows;  ///< The facts that the box does not imply.
    int next_label = 0;
};

/// A lower bound on the objective: `weight` times the objective plus the combination.
struct DualProof {
    Combination combination;
    Int weight;
};

class Ledger {
public:
    enum class Inference { nothing, tightened, refuted };

    /// A bound that takes less than this share off a range could be one of very many.
    static constexpr double least_gain = 0.05;

    Ledger(const ScaledObjective& objective, bool writing)
        : objective_(objective), writer_(writing) {}

    void start(const Context& context);
    [[nodiscard]] const Context& context() const { return context_; }
    [[nodiscard]] const Box& box() const { return context_.box; }
    [[nodiscard]] const std::vector<Known>& rows() const { return context_.rows; }
    [[nodiscard]] int depth() const { return count(scopes_); }
    StepWriter& writer() { return writer_; }

    /// Takes in a fact that the checker holds: into the box if it can, else rounded, as a row.
    void learn(Known known);

    /// Each of these opens a scope. Once that holds a contradiction, `leave` keeps the negation.
    void suppose(Inequality inequality);
    /// On an integer variable, and neither the bound nor its negation empties the range.
    void suppose(NewBound bound);
    void open_case(const Disjunction::Case& broken);
    void leave();

    /// Returns the new variable, floor(dividend / divisor).
    int define(const Affine& dividend, const Int& divisor);
    void respond(const Response& response) { writer_.respond(response); }
    /// Returns whether the conclusion was itself a contradiction.
    bool conclude(const Inequality& conclusion);

    /// Writes the contradiction if the combination is one.
    bool refute(const Combination& combination);
    /// Also keeps the bounds that the combination gives, where they gain enough.
    Inference infer(const Combination& combination);

    /// Makes "objective < value" the cutoff, by the `cutoff` rule.
    void aim_below(const Value& value);
    /// The same, where the checker starts with that fact.
    void aim_below(const Value& value, const Known& stated);
    [[nodiscard]] const Known* cutoff() const { return cutoff_ ? &cutoff_->known : nullptr; }
    /// The cutoff's terms are this multiple of the objective.
    [[nodiscard]] const Int& cutoff_factor() const { return cutoff_->factor; }
    /// The proof with the cutoff in place of the objective.
    [[nodiscard]] Combination with_cutoff(DualProof proof) const;

    /// The bound that the proof gives in the box, if it is finite.
    std::optional<Value> bound_from(const DualProof& proof);
    /// The steps that would close the scope under any hypothesis of at most `bound`.
    std::string closing_steps(const DualProof& proof, const Value& bound);

private:
    struct Cutoff {
        Value value;
        Known known;
        Int factor;
    };
    struct Scope {
        int variables = 0;
        int rows = 0;
        int trail = 0;
        int next_label = 0;
        std::shared_ptr<const Cutoff> cutoff;
        Known supposition;  ///< Without a fact, it is `bound`.
        NewBound bound;
    };
    struct OldBound {
        NewBound bound;
        bool finite = false;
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
    };

    Scope& open_scope();
    void assume(int label, Inequality inequality);
    void set_bound(NewBound bound);
    bool absorb(const Inequality& fact);
    void round_if_useful(Known& known);
    Room add_up(const Combination& combination, const Int& objective_weight = 0);
    void collect_bound(int j, const Room& room);

    const ScaledObjective& objective_;
    StepWriter writer_;
    Context context_;
    std::shared_ptr<const Cutoff> cutoff_;
    std::vector<Scope> scopes_;
    std::vector<OldBound> trail_;
    FormSum sum_;
    std::vector<NewBound> new_bounds_;
};

}  // namespace bicert
