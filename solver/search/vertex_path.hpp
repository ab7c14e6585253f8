// From a vertex with an infinitesimal to points with rational coordinates.
#pragma once

#include "lp/exact_simplex.hpp"
#include "proof/path.hpp"
#include "search/goal.hpp"

namespace bicert {

/// The points near a vertex of these rows: the vertex itself, or an approach to it.
Path path_to(const Vertex& vertex, const std::vector<Known>& rows, const Goal& goal);

}  // namespace bicert
