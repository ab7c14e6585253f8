#include "cli/output/result_json.hpp"

#include "model/terms.hpp"

namespace bicert::cli {
namespace {

Json bound_json(const Bound& bound) {
    if (!bound) return nullptr;
    return to_string(*bound);
}

}  // namespace

Json point_json(const Model& model, const std::vector<Rational>& point) {
    Json::object_t values;
    values.reserve(point.size());
    for (std::size_t j = 0; j < point.size(); ++j) {
        // Names are distinct, and a look-up by name would take linear time.
        values.emplace_back(model.variables[j].name, to_string(point[j]));
    }
    return values;
}

Json result_json(const Model& model, const Result& result) {
    Json fields = Json::object();
    fields["status"] = to_string(result.status);
    if (result.value) fields["value"] = to_string(*result.value);
    if (result.status == Status::limit) {
        fields["lower"] = bound_json(result.lower);
        fields["upper"] = bound_json(result.upper);
    }
    if (result.objective) fields["objective"] = to_string(*result.objective);
    if (result.solution) {
        fields["solution"] = point_json(model, *result.solution);
        fields["follower_objective"] =
            to_string(evaluate(model.follower_objective.terms, *result.solution));
    }
    if (!result.ray.empty()) fields["ray"] = point_json(model, result.ray);
    fields["nodes"] = result.nodes;
    if (result.queries > 0) fields["queries"] = result.queries;
    fields["seconds"] = result.seconds;
    return fields;
}

void add_notes(Json& fields, const std::vector<std::string>& notes) {
    for (const std::string& note : notes) fields["notes"].push_back(note);
}

}  // namespace bicert::cli
