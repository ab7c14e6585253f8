// Results as scripts read them. docs/cli.md lists the fields.
#pragma once

#include <boost/json/object.hpp>
#include <boost/json/serialize.hpp>
#include <boost/json/value.hpp>
#include <vector>

#include "bicert/solve.hpp"

namespace bicert::cli {

/// Every variable's name with its exact value.
boost::json::object point_json(const Model& model, const std::vector<Rational>& point);

/// The fields of `bicert solve --json`, but for `certificate` and `verified`.
boost::json::object result_json(const Model& model, const Result& result);

}  // namespace bicert::cli
