#include "bicert/solve.hpp"

#include <algorithm>
#include <stdexcept>

#include "methods/bisect.hpp"
#include "methods/cell.hpp"
#include "methods/escort.hpp"
#include "methods/region.hpp"
#include "methods/run.hpp"
#include "methods/settings.hpp"
#include "numbers/int_conversion.hpp"

namespace bicert {
namespace {

constexpr double seconds_of_grace = 0.5;

/// One call of `solve`: runs the method, and turns its tree into a result and a certificate.
class SolverRun {
public:
    SolverRun(const std::shared_ptr<const Model>& model, const Options& options, Helpers* helpers)
        : model_(*model), options_(options), problem_(model_) {
        parts_.model = model;
        apply_options(options, run_);
        const bool bisects = options.method == Method::bisect && may_bisect();
        Question question{problem_.objective, {}, options.certificate, options.threads, bisects};
        escort_.emplace(problem_, options, helpers, run_, notes_);
        escort_->direct(question);
        search_.emplace(problem_, question, run_);
        if (bisects) bisection_.emplace(problem_, *search_, run_);
        if (options.on_progress) limits_.heartbeat = [this] { report_progress(); };
    }

    Solved run() {
        escort_->accompany(*search_,
                           [this] { bisection_ ? bisection_->find_value() : search_->run(); });
        conclude(search_->tree());
        if (parts_.solution) require_within_rows(parts_.solution->path.point());
        Solved solved{to_result(), nullptr};
        if (options_.certificate) {
            solved.parts = std::make_shared<const CertificateParts>(std::move(parts_));
            solved.result.certificate.emplace(solved.parts);
        }
        return solved;
    }

private:
    bool may_bisect() {
        if (!problem_.has_integer_follower()) {
            throw std::invalid_argument(
                "the method 'bisect' is the paper's algorithm, which needs all of the follower's "
                "variables to be integer; the default method 'auto' solves this model");
        }
        if (is_in_papers_class(problem_)) return true;
        notes_.emplace_back(
            "the method 'bisect' is the paper's algorithm, which needs the rows to enclose a "
            "bounded region; this model was solved by the default method 'auto' instead");
        return false;
    }

    [[nodiscard]] std::optional<Fraction> value_of_f(const std::optional<Value>& value) const {
        if (!value) return std::nullopt;
        return problem_.objective.unscale(value->number);
    }

    [[nodiscard]] Bound in_model_sense(const std::optional<Fraction>& value) const {
        if (!value) return std::nullopt;
        return to_rational(model_.leader_objective.sense == Sense::maximize ? -*value : *value);
    }

    [[nodiscard]] std::pair<Bound, Bound> in_model_sense(
        const std::optional<Fraction>& lower, const std::optional<Fraction>& upper) const {
        if (model_.leader_objective.sense == Sense::maximize)
            return {in_model_sense(upper), in_model_sense(lower)};
        return {in_model_sense(lower), in_model_sense(upper)};
    }

    [[nodiscard]] std::vector<std::string> unbounded_variables() const {
        std::vector<std::string> names;
        for (int j = 0; j < problem_.size(); ++j) {
            if (search_->hearing().unbounded[j]) names.push_back(model_.variables[j].name);
        }
        return names;
    }

    void report_progress() {
        const Tree& tree = search_->tree();
        const auto [lower, upper] =
            in_model_sense(value_of_f(tree.lower_bound()), value_of_f(tree.ceiling()));
        options_.on_progress(
            {limits_.elapsed(), limits_.nodes_so_far(), lower, upper, unbounded_variables()});
    }

    void conclude(Tree& tree) {
        // The bound grows with the number of real variables, and the checker limits its numbers.
        constexpr int most_reals = 2000;
        if (problem_.has_integer_follower() &&
            std::ranges::count(problem_.integer, 0) <= most_reals)
            parts_.denominator_bound = problem_.denominator_bound();
        if (std::optional<FeasiblePath> ray = tree.ray()) {
            parts_.status = Status::unbounded;
            parts_.solution = std::move(ray);
            return;
        }
        const std::optional<Incumbent> incumbent = tree.incumbent();
        if (tree.is_complete()) {
            parts_.status = !incumbent
                                ? Status::infeasible
                                : (incumbent->value.open ? Status::unattained : Status::optimal);
        }
        parts_.lower = value_of_f(tree.lower_bound());
        parts_.bound = tree.seal();
        if (incumbent && parts_.status == Status::limit) {
            choose_point_at_limit(*incumbent, tree);
        } else if (incumbent) {
            choose_solution(*incumbent);
        }
        if (parts_.solution) {
            const Fraction reached =
                evaluate(problem_.objective.form, parts_.solution->path.point());
            parts_.upper =
                parts_.status == Status::limit ? problem_.objective.unscale(reached) : parts_.lower;
        }
        record_queries(tree);
    }

    /// A search need not have all rows, and a result need not be checked.
    void require_within_rows(const Point& point) const {
        const auto holds = [&](const Side& side) { return satisfies(point, *side.fact); };
        if (!std::ranges::all_of(problem_.sides, holds))
            throw std::logic_error("the solution breaks a row or a bound");
    }

    /// The most that the objective's form may be at the point that is returned.
    [[nodiscard]] Fraction tolerated_level(const Value& infimum) const {
        if (!infimum.open) return infimum.number;
        const Fraction value = problem_.objective.unscale(infimum.number);
        const Fraction size = std::max({value, -value, Fraction(1)});
        return problem_.objective.scale(value + to_fraction(options_.epsilon) * size);
    }

    /// The path, which is known to be feasible, with its proof. Empty if that takes too long.
    std::optional<FeasiblePath> proved(Path path, const FeasiblePath& known,
                                       std::optional<double> seconds) {
        if (path == known.path) return known;
        if (!options_.certificate) return FeasiblePath{std::move(path), nullptr};
        Run extra;
        extra.parameters = run_.parameters;
        extra.scratch_directory = run_.scratch_directory;
        extra.limits.seconds = seconds;
        try {
            Examination examination = examine(problem_, path, extra.context(), true);
            if (!examination.feasible)
                throw std::logic_error("the follower improves on the final solution");
            return std::move(examination.feasible);
        } catch (const Interrupted&) {
            return std::nullopt;
        }
    }

    /// A limit reports a point, so an approach needs a new proof, for which there is little time.
    void choose_point_at_limit(const Incumbent& incumbent, const Tree& tree) {
        const Path path = shorten(incumbent.feasible.path, problem_.objective.form,
                                  tolerated_level(incumbent.value));
        parts_.solution = proved(Path::at(path.point()), incumbent.feasible, seconds_of_grace);
        if (parts_.solution) return;
        if (const std::optional<Incumbent> point = tree.last_point())
            parts_.solution = point->feasible;
    }

    void choose_solution(const Incumbent& incumbent) {
        const Fraction level = tolerated_level(incumbent.value);
        Path path = shorten(incumbent.feasible.path, problem_.objective.form, level);
        if (problem_.has_integer_follower()) path = path_in_cell(std::move(path), level);
        parts_.solution = proved(std::move(path), incumbent.feasible, std::nullopt);
    }

    /// The cell only illustrates the answer, so it is left out where it would take long.
    std::optional<Barycenter> cell_of(const Point& point, const Fraction& level) {
        constexpr double least_work = 200 * work_unit;
        constexpr std::size_t largest_matrix = 20'000'000;
        if (problem_.sides.size() * problem_.size() > largest_matrix && !bisection_)
            return std::nullopt;
        Meter meter;
        const double most_work = bisection_
                                     ? Box::infinity
                                     : least_work + static_cast<double>(run_.context().work()) / 10;
        meter.is_over = [&] {
            return static_cast<double>(meter.work) > most_work || limits_.is_urgent();
        };
        try {
            return barycenter_of_cell(problem_, point, level, meter);
        } catch (const Interrupted&) {
            return std::nullopt;
        }
    }

    /// Moves the solution to the point that the paper singles out.
    Path path_in_cell(Path path, const Fraction& level) {
        // The smallest ε-optimal solution may lie in a cell that does not reach the infimum,
        // where no approach could start, so an unattained infimum keeps its own cell.
        if (bisection_ && path.kind == Path::Kind::point) {
            if (std::optional<Point> smallest = bisection_->smallest_solution(level)) {
                path = Path::at(std::move(*smallest));
            } else {
                notes_.emplace_back(
                    "the limit came before the lexicographically smallest optimal point was found; "
                    "this is another optimal point");
            }
        }
        if (!problem_.has_real_variable()) return path;
        std::optional<Barycenter> cell = cell_of(path.point(), level);
        if (!cell) return path;
        parts_.cell = {problem_.objective.unscale(level), std::move(cell->floors),
                       std::move(cell->vertices)};
        return path.kind == Path::Kind::point ? Path::at(cell->point)
                                              : Path::from_limit(path.origin, cell->point);
    }

    /// For `bisect` its queries; otherwise each incumbent as a "yes", and the bound as a "no".
    void record_queries(const Tree& tree) {
        std::vector<AnsweredQuery> queries;
        if (bisection_) {
            queries = bisection_->queries();
        } else {
            for (const Value& value : tree.incumbent_values()) {
                if (!value.open) queries.push_back({{value.number, true}, true});
            }
            if (const std::optional<Value> bound = tree.lower_bound()) {
                queries.push_back({{bound->number, parts_.status == Status::unattained}, false});
            }
        }
        for (const auto& [target, answer] : queries) {
            const Value stated{problem_.objective.unscale(target.number), target.open};
            // At a limit the certificate's bounds are closed, and may fall short of an answer.
            const bool backed = answer ? parts_.upper && Value{*parts_.upper} < stated
                                       : parts_.lower && Value{*parts_.lower} >= stated;
            if (parts_.status != Status::limit || backed)
                parts_.queries.push_back({stated, answer});
        }
    }

    Result to_result() {
        Result result;
        result.status = parts_.status;
        std::tie(result.lower, result.upper) = in_model_sense(parts_.lower, parts_.upper);
        if (result.status == Status::optimal || result.status == Status::unattained)
            result.value = result.lower;
        if (parts_.solution) {
            const Path& path = parts_.solution->path;
            result.solution = to_rationals(path.point());
            result.objective = in_model_sense(
                problem_.objective.unscale(evaluate(problem_.objective.form, path.point())));
            if (path.kind == Path::Kind::ray) result.ray = to_rationals(path.direction);
        }
        if (result.status == Status::limit) note_unbounded_variables();
        if (result.status == Status::limit && limits_.ran_out_of_memory())
            notes_.emplace_back("the search stopped at the memory limit");
        result.statistics = statistics_of(run_);
        result.nodes = limits_.nodes_so_far();
        result.queries = bisection_ ? bisection_->queries().size() : 0;
        result.notes = std::move(notes_);
        result.seconds = limits_.elapsed();
        return result;
    }

    void note_unbounded_variables() {
        constexpr int most_names = 10;
        const std::vector<std::string> names = unbounded_variables();
        if (names.empty()) return;
        std::string note = "the search may never end, since the rows do not bound these variables:";
        for (int i = 0; i < std::min(count(names), most_names); ++i)
            note += (i == 0 ? " " : ", ") + names[i];
        if (count(names) > most_names)
            note += " and " + std::to_string(count(names) - most_names) + " more";
        notes_.push_back(note);
    }

    const Model& model_;
    const Options& options_;
    Run run_;
    Limits& limits_ = run_.limits;
    Problem problem_;
    std::optional<Escort> escort_;
    std::optional<BilevelSearch> search_;
    std::optional<Bisection> bisection_;
    CertificateParts parts_;
    std::vector<std::string> notes_;
};

}  // namespace

Solved solve_prepared(const std::shared_ptr<const Model>& model, const Options& options,
                      Helpers* helpers) {
    return SolverRun(model, options, helpers).run();
}

Result solve(const Model& model, const Options& options) {
    return solve_prepared(prepare_model(model), options).result;
}

}  // namespace bicert
