// Results as scripts read them. docs/cli.md lists the fields.
#pragma once

#include <string>
#include <vector>

#include "bicert/solve.hpp"
#include "cli/output/json.hpp"

namespace bicert::cli {

/// Every variable's name with its exact value.
Json point_json(const Model& model, const std::vector<Rational>& point);

/// The fields of `bicert solve --json` that come from the search.
Json result_json(const Model& model, const Result& result);

/// Appends to the field `notes`, which exists only if there are any.
void add_notes(Json& fields, const std::vector<std::string>& notes);

}  // namespace bicert::cli
