#include "methods/bisect.hpp"
#include "methods/region.hpp"
#include "numbers/int_conversion.hpp"

namespace bicert {
namespace {

/// The certificate audits the claim "some bilevel feasible point has f <= alpha".
class DecisionRun {
public:
    DecisionRun(const std::shared_ptr<const Model>& model, const Rational& alpha,
                const Options& options)
        : options_(options), problem_(*model) {
        const Rational most = model->leader_objective.sense == Sense::maximize ? -alpha : alpha;
        level_ = problem_.objective.scale(to_fraction(most));
        parts_.model = model;
        audit_.claim = "feasible";
        audit_.region.value = {std::nullopt, most};
        apply_options(options, run_);
    }

    Decision run() {
        BilevelSearch search(problem_,
                             {problem_.objective,
                              {},
                              options_.certificate,
                              options_.threads,
                              options_.method == Method::bisect && is_in_papers_class(problem_)},
                             run_);
        const std::optional<bool> answer = search.ask({level_, true});
        if (!answer) return {};
        Decision decision;
        decision.answer = *answer ? Answer::yes : Answer::no;
        std::optional<FeasiblePath> witness;
        if (*answer) {
            witness = witness_in(search.tree());
            decision.point = to_rationals(witness->path.origin);
        }
        if (!options_.certificate) return decision;
        if (!(witness ? prove_yes(std::move(*witness)) : prove_no(search.tree()))) return {};
        audit_.verdict = *answer ? "confirmed" : "refuted";
        parts_.audit = std::move(audit_);
        decision.certificate.emplace(std::make_shared<const CertificateParts>(std::move(parts_)));
        return decision;
    }

private:
    /// A single point. It lacks its proof if it was picked from a ray or an approach.
    [[nodiscard]] FeasiblePath witness_in(const Tree& tree) const {
        const Form& objective = problem_.objective.form;
        if (const std::optional<FeasiblePath> ray = tree.ray()) {
            const Path& path = ray->path;
            const Fraction steps =
                (level_ - evaluate(objective, path.origin)) / evaluate(objective, path.direction);
            return {Path::at(moved(path.origin, std::max(steps.ceil(), Int(0)), path.direction)),
                    nullptr};
        }
        FeasiblePath found = tree.incumbent()->feasible;
        if (found.path.kind == Path::Kind::point) return found;
        return {Path::at(shorten(found.path, objective, level_).point()), nullptr};
    }

    /// These two return false at a limit.
    bool prove_yes(FeasiblePath witness) {
        try {
            audit_.witness =
                witness.follower_proof
                    ? std::move(witness)
                    : examine(problem_, witness.path, run_.context(), true).feasible.value();
            return true;
        } catch (const Interrupted&) {
            return false;
        }
    }

    bool prove_no(Tree& tree) {
        const std::optional<Value> lower = tree.lower_bound();
        if (lower && lower->number == level_) {
            // The bound of a limit is closed, so it cannot say that alpha itself is not reached.
            audit_.exclusion =
                search_region(problem_, audit_.region, options_.threads, run_).exclusion;
            return audit_.exclusion != nullptr;
        }
        parts_.status = lower ? Status::limit : Status::infeasible;
        if (lower) parts_.lower = problem_.objective.unscale(lower->number);
        parts_.bound = tree.seal();
        return true;
    }

    const Options& options_;
    Problem problem_;
    Fraction level_;  ///< Alpha, in the scale of the objective's form.
    Run run_;
    CertificateParts parts_;
    CertificateParts::Audit audit_;
};

}  // namespace

Decision decide(const Model& model, const Rational& alpha, const Options& options) {
    refuse_checkpoint(options);
    return DecisionRun(prepare_model(model), alpha, options).run();
}

}  // namespace bicert
