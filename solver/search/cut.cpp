#include "search/cut.hpp"

namespace bicert {

Cut::Cut(Inequality cut, Plan proof, int replaced_row)
    : inequality(std::move(cut)), plan(std::move(proof)), replaces(replaced_row) {}
Cut::Cut(Cut&& other) noexcept = default;
Cut& Cut::operator=(Cut&& other) noexcept = default;
Cut::~Cut() = default;

Cut Cut::concluded(Disjunction disjunction) {
    Inequality conclusion = disjunction.conclusion;
    return {std::move(conclusion), plan::AsConclusion{std::move(disjunction)}};
}

}  // namespace bicert
