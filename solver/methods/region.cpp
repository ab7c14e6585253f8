#include "methods/region.hpp"

#include <stdexcept>

#include "methods/bilevel_search.hpp"
#include "methods/run.hpp"
#include "model/terms.hpp"
#include "numbers/int_conversion.hpp"

namespace bicert {
namespace {

/// The two facts of a range, under `label` and the next.
void restrict_to_range(Question& question, const ScaledObjective& function,
                       const CertificateParts::Range& range, int label) {
    if (range.low) {
        question.restrictions.push_back(
            {make_fact(negation(function.below(function.scale(to_fraction(*range.low)), true))),
             label});
    }
    if (range.high) {
        question.restrictions.push_back(
            {make_fact(function.below(function.scale(to_fraction(*range.high)), false)),
             label + 1});
    }
}

/// Searches for any bilevel feasible point under the question's restrictions.
RegionFinding find_any(const Problem& problem, const Question& question, const Options& options) {
    Limits limits;
    apply_options(options, limits);
    BilevelSearch search(problem, question, limits);
    // The question's objective is zero.
    const std::optional<bool> found = search.ask({Fraction(0), true});
    if (!found) return {};
    if (*found) return {search.tree().incumbent()->feasible, nullptr};
    return {std::nullopt, search.tree().seal()};
}

}  // namespace

void apply_options(const Options& options, Limits& limits) {
    constexpr unsigned most_threads = 1024;
    if (options.threads == 0 || options.threads > most_threads)
        throw std::invalid_argument("the number of threads must be between 1 and 1024");
    if (options.epsilon.numerator().sign() <= 0)
        throw std::invalid_argument("epsilon must be positive");
    if (options.time_limit && !(*options.time_limit >= 0))
        throw std::invalid_argument("the time limit must not be negative");
    limits.seconds = options.time_limit;
    limits.nodes = options.node_limit;
    limits.cancel = options.cancel;
    limits.scratch_directory = options.scratch_directory;
}

std::shared_ptr<const Model> prepare_model(const Model& model) {
    validate(model);
    auto copy = std::make_shared<Model>(model);
    normalize(*copy);
    return copy;
}

std::vector<Rational> to_rationals(const Point& point) {
    std::vector<Rational> values;
    for (int j = 0; j < count(point.numerators); ++j) values.push_back(to_rational(point[j]));
    return values;
}

Point to_point(const std::vector<Rational>& values) {
    std::vector<Fraction> coordinates;
    for (const Rational& value : values) coordinates.push_back(to_fraction(value));
    return Point::from(coordinates);
}

RegionFinding search_region(const Model& model, const CertificateParts::Region& region,
                            const Options& options) {
    const Problem problem(model);
    Question question{{}, {}, true, options.threads};
    for (const auto& [variable, range] : region.within) {
        const int j = static_cast<int>(variable);
        restrict_to_range(question, {{{j, 1}}, Fraction(1), {}}, range,
                          problem.side_numbers + 2 * j);
    }
    if (region.value)
        restrict_to_range(question, problem.objective, *region.value,
                          problem.side_numbers + 2 * problem.size());
    return find_any(problem, question, options);
}

BestResponse best_response(const Model& model, const std::vector<Rational>& point,
                           const Options& options) {
    const Problem problem(model);
    Limits limits;
    apply_options(options, limits);
    const Point given = to_point(point);
    const bool has_ray = improving_ray(problem).has_value();
    Goal goal = follower_goal(problem, Path::at(given));
    goal.ceiling.reset();
    goal.stated_ceiling.reset();
    if (has_ray) goal.objective = {};
    const Finding finding = minimize(std::move(goal), limits);
    if (!finding.is_complete) return {};
    if (!finding.best) return {BestResponse::Kind::infeasible, {}};
    if (has_ray) return {BestResponse::Kind::unbounded, {}};
    return {BestResponse::Kind::found,
            to_rationals(with_answer(problem, given, finding.best->feasible.path.point()))};
}

Decision decide(const Model& model, const Rational& alpha, const Options& options) {
    const Problem problem(*prepare_model(model));
    const bool maximizes = model.leader_objective.sense == Sense::maximize;
    const Fraction level = problem.objective.scale(to_fraction(maximizes ? -alpha : alpha));
    Limits limits;
    apply_options(options, limits);
    BilevelSearch search(problem, {problem.objective, {}, false, options.threads}, limits);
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
