#include "cli/result_json.hpp"

namespace bicert::cli {
namespace {

boost::json::value bound_json(const Bound& bound) {
    if (!bound) return nullptr;
    return boost::json::string(to_string(*bound));
}

}  // namespace

boost::json::object point_json(const Model& model, const std::vector<Rational>& point) {
    boost::json::object values;
    for (std::size_t j = 0; j < point.size(); ++j) {
        values[model.variables[j].name] = to_string(point[j]);
    }
    return values;
}

boost::json::object result_json(const Model& model, const Result& result) {
    boost::json::object fields;
    fields["status"] = to_string(result.status);
    if (result.value) fields["value"] = to_string(*result.value);
    if (result.status == Status::limit) {
        fields["lower"] = bound_json(result.lower);
        fields["upper"] = bound_json(result.upper);
    }
    if (result.objective) fields["objective"] = to_string(*result.objective);
    if (result.solution) fields["solution"] = point_json(model, *result.solution);
    if (!result.ray.empty()) fields["ray"] = point_json(model, result.ray);
    fields["nodes"] = result.nodes;
    if (result.queries > 0) fields["queries"] = result.queries;
    fields["seconds"] = result.seconds;
    return fields;
}

}  // namespace bicert::cli
