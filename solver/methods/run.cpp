#include "methods/run.hpp"

#include <stdexcept>

#include "methods/settings.hpp"
#include "model/terms.hpp"
#include "numbers/int_conversion.hpp"

namespace bicert {

void refuse_checkpoint(const Options& options) {
    if (!options.checkpoint.empty()) throw std::invalid_argument("only solve takes a checkpoint");
}

void apply_options(const Options& options, Run& run) {
    constexpr unsigned most_threads = 1024;
    if (options.threads == 0 || options.threads > most_threads)
        throw std::invalid_argument("the number of threads must be between 1 and 1024");
    if (options.epsilon.numerator().sign() <= 0)
        throw std::invalid_argument("epsilon must be positive");
    if (options.time_limit && !(*options.time_limit >= 0))
        throw std::invalid_argument("the time limit must not be negative");
    if (!(options.checkpoint_every >= 0))
        throw std::invalid_argument("the time between checkpoints must not be negative");
    for (const auto& [name, value] : options.settings) apply_setting(name, value, run.parameters);
    run.limits.seconds = options.time_limit;
    run.limits.nodes = options.node_limit;
    run.limits.bytes = options.memory_limit;
    run.limits.cancel = options.cancel;
    run.scratch_directory = options.scratch_directory;
}

std::shared_ptr<const Model> prepare_model(const Model& model) {
    validate(model);
    auto copy = std::make_shared<Model>(model);
    normalize(*copy);
    return copy;
}

std::vector<Rational> to_rationals(const Point& point) {
    std::vector<Rational> values;
    values.reserve(point.numerators.size());
    for (int j = 0; j < count(point.numerators); ++j) values.push_back(to_rational(point[j]));
    return values;
}

Point to_point(const std::vector<Rational>& values) {
    std::vector<Fraction> coordinates;
    coordinates.reserve(values.size());
    for (const Rational& value : values) coordinates.push_back(to_fraction(value));
    return Point::from(coordinates);
}

}  // namespace bicert
