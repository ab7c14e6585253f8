// The fields of each type that goes to a checkpoint or another process, in the order of their
// bytes. A change here is a new checkpoint format.
#pragma once

#include <concepts>
#include <tuple>

#include "search/task.hpp"

namespace bicert {

/// The type itself, or constant.
template <class Self, class Type>
concept Like = std::same_as<std::remove_const_t<Self>, Type>;

auto fields(Like<Entry> auto& x) {
    return std::tie(x.index, x.value);
}
auto fields(Like<Affine> auto& x) {
    return std::tie(x.terms, x.constant);
}
auto fields(Like<Inequality> auto& x) {
    return std::tie(x.terms, x.rhs, x.strict);
}
auto fields(Like<Point> auto& x) {
    return std::tie(x.numerators, x.denominator);
}
auto fields(Like<Value> auto& x) {
    return std::tie(x.number, x.open);
}
auto fields(Like<Path> auto& x) {
    return std::tie(x.kind, x.origin, x.direction);
}
auto fields(Like<Stretch> auto& x) {
    return std::tie(x.offset, x.length);
}
auto fields(Like<ProofStore::Place> auto& x) {
    return std::tie(x.text, x.first_gap);
}

auto fields(Like<Side> auto& x) {
    return std::tie(x.number, x.fact);
}
auto fields(Like<ScaledObjective> auto& x) {
    return std::tie(x.form, x.unit, x.constant);
}
auto fields(Like<Problem> auto& x) {
    return std::tie(x.integer, x.follower, x.linking, x.sides, x.follower_sides, x.side_numbers,
                    x.objective, x.psi);
}

auto fields(Like<Known> auto& x) {
    return std::tie(x.fact, x.label);
}
auto fields(Like<NewBound> auto& x) {
    return std::tie(x.variable, x.end, x.value);
}
auto fields(Like<Tightness> auto& x) {
    return std::tie(x.side, x.label, x.is_tight);
}
auto fields(Like<Knowledge> auto& x) {
    return std::tie(x.integer, x.box, x.rows, x.tightness, x.next_label);
}
auto fields(Like<Multipliers> auto& x) {
    return std::tie(x.rows, x.objective);
}
auto fields(Like<Basis> auto& x) {
    return std::tie(x.rows, x.columns, x.at_upper);
}
auto fields(Like<Optimum> auto& x) {
    return std::tie(x.value, x.path);
}
auto fields(Like<Lineage::Anchor> auto& x) {
    return std::tie(x.basis, x.tight, x.move);
}
auto fields(Like<Lineage::Piece> auto& x) {
    return std::tie(x.offsets, x.directions, x.level);
}
auto fields(Like<Lineage> auto& x) {
    return std::tie(x.anchors, x.pieces);
}
auto fields(Like<Root> auto& x) {
    return std::tie(x.knowledge, x.pool, x.duals, x.is_cut_short);
}
auto fields(Like<Task> auto& x) {
    return std::tie(x.section, x.bound, x.closing_steps, x.duals, x.optimum, x.variables,
                    x.next_label, x.bounds, x.rows, x.tightness, x.lineage, x.basis);
}

}  // namespace bicert
