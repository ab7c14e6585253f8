#include "search/vertex_path.hpp"

#include <algorithm>

namespace bicert {

Path path_to(const Vertex& vertex, const std::vector<Known>& rows, const Goal& goal) {
    Point base = vertex.base;
    base.reduce();
    // Each slack is (an integer + ε * rate) / denominator. With ε * |rate| < 1 for all of them,
    // none changes sign or passes an integer.
    int rate_bits = coefficient_bits(to_form(vertex.drift));
    if (rate_bits == 0) return Path::at(base);
    for (const Known& row : rows)
        rate_bits = std::max(rate_bits, dot(row.fact->terms, vertex.drift).bits());
    for (const Side& side : goal.linked_sides)
        rate_bits = std::max(rate_bits, dot(side.fact->terms, vertex.drift).bits());
    Point step{vertex.drift, vertex.base.denominator * Int::power_of_two(rate_bits)};
    step.reduce();
    const Path approach{Path::Kind::approach, std::move(base), std::move(step)};
    return vertex.value_of(goal.objective.form).open ? approach : Path::at(approach.point());
}

}  // namespace bicert
