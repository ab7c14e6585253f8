#include "bicert/solve.hpp"
#include "methods/bilevel_search.hpp"
#include "methods/run.hpp"
#include "numbers/int_conversion.hpp"

namespace bicert {

Decision decide(const Model& model, const Rational& alpha, const Options& options) {
    const Problem problem(*prepare_model(model));
    const bool maximizes = model.leader_objective.sense == Sense::maximize;
    const Fraction level = problem.objective.scale(to_fraction(maximizes ? -alpha : alpha));
    Run run;
    apply_options(options, run);
    BilevelSearch search(problem, {problem.objective, {}, false, options.threads}, run);
    const std::optional<bool> answer = search.ask({level, true});
    if (answer != true) return {answer ? Answer::no : Answer::undecided, {}};
    const Form& objective = problem.objective.form;
    if (const std::optional<FeasiblePath> ray = search.tree().ray()) {
        const Path& path = ray->path;
        const Int steps =
            ((level - evaluate(objective, path.origin)) / evaluate(objective, path.direction))
                .ceil();
        return {Answer::yes,
                to_rationals(moved(path.origin, std::max(steps, Int(0)), path.direction))};
    }
    return {
        Answer::yes,
        to_rationals(shorten(search.tree().incumbent()->feasible.path, objective, level).point())};
}

}  // namespace bicert
