#include "audit/kind_of_claim.hpp"

#include "formats/source.hpp"

namespace bicert {

std::string to_string(Claim::Kind kind) {
    switch (kind) {
        case Claim::Kind::optimal:
            return "optimal";
        case Claim::Kind::feasible:
            return "feasible";
        case Claim::Kind::infeasible:
            return "infeasible";
        case Claim::Kind::unbounded:
            return "unbounded";
        case Claim::Kind::infeasible_or_unbounded:
            break;
    }
    return "infeasible or unbounded";
}

std::optional<Claim::Kind> claim_kind_named(std::string_view words) {
    using enum Claim::Kind;
    for (const auto kind : {optimal, feasible, infeasible, unbounded, infeasible_or_unbounded}) {
        if (is_keyword(words, to_string(kind))) return kind;
    }
    return std::nullopt;
}

Claim::Kind kind_of_status(std::string_view status) {
    using enum Claim::Kind;
    std::string spaced(status);
    std::ranges::replace_if(
        spaced, [](char c) { return std::string_view("_.,;()").find(c) != std::string_view::npos; },
        ' ');
    std::string_view rest = spaced;
    std::string_view word = take_word(rest);
    if (is_one_of(word, {"primal", "integer"})) word = take_word(rest);
    if (is_one_of(word, {"inforunbd", "infeasibleOrUnbounded"}) ||
        (is_one_of(word, {"inf", "infeasible", "unbounded"}) &&
         is_keyword(take_word(rest), "or"))) {
        return infeasible_or_unbounded;
    }
    return claim_kind_named(word).value_or(feasible);
}

}  // namespace bicert
