// What all claims share: the room for printed digits, and the choice of a reader.
#include <algorithm>
#include <new>
#include <stdexcept>

#include "audit/claim_readers.hpp"
#include "formats/text_input.hpp"

namespace bicert {
namespace {

// What floating-point solvers usually tolerate in a value, and in integrality.
Rational solver_tolerance() {
    return {1, 1'000'000};
}

Rational integrality_tolerance() {
    return {1, 100'000};
}

Rational half_unit(long place) {
    const Integer power = pow(Integer(10), static_cast<unsigned>(std::abs(place)));
    return place >= 0 ? Rational(power, Integer(2)) : Rational(Integer(1), Integer(2 * power));
}

/// The layout of a valid decimal.
struct PrintedDigits {
    long significant = 0;
    long last_place = 0;  ///< The last digit counts 10 to this power.
    bool has_point = false;
    bool has_exponent = false;

    explicit PrintedDigits(std::string_view text) {
        const std::size_t exponent = text.find_first_of("eE");
        has_exponent = exponent != std::string_view::npos;
        if (has_exponent) last_place = std::stol(std::string(text.substr(exponent + 1)));
        for (const char c : text.substr(0, exponent)) {
            if (is_digit(c) && has_point) --last_place;
            if (is_digit(c) && (significant > 0 || c != '0')) ++significant;
            has_point = has_point || c == '.';
        }
    }
};

Rational room_for(std::string_view text, const Rational& value, Printing printing) {
    if (text.find('/') != std::string_view::npos) return {};
    const PrintedDigits digits(text);
    const bool rounded = digits.has_exponent || digits.last_place < 0;
    if (printing == Printing::shortest && !digits.has_exponent && value.denominator() == 1)
        return {};

    constexpr long fewest_digits_of_double = 12;
    constexpr long most_digits_of_double = 17;
    if (printing != Printing::by_hand && rounded && digits.significant >= fewest_digits_of_double &&
        digits.significant <= most_digits_of_double) {
        return solver_tolerance() * std::max(abs(value), Rational(1));
    }
    if (printing == Printing::six_digits) {
        // MibS prints a value within 1e-6 of a whole number as that number.
        const Rational room = half_unit(digits.last_place - std::max(0L, 6 - digits.significant));
        return value.denominator() == 1 ? std::max(room, solver_tolerance()) : room;
    }
    return rounded ? half_unit(digits.last_place) : Rational();
}

}  // namespace

ClaimedNumber printed_number(std::string_view text, Printing printing) {
    const Rational value = parse_rational(text);
    return {value, room_for(text, value, printing)};
}

ClaimedNumber printed_number(const Source& source, std::string_view place, std::string_view text,
                             Printing printing) {
    try {
        return printed_number(text, printing);
    } catch (const std::invalid_argument& error) {
        source.fail(place, error.what());
    }
}

std::size_t ClaimedPoint::index_of(std::string_view place, std::string_view name) const {
    const auto index = names_.find(name);
    if (!index) source_.fail(place, names_.unknown("variable", name));
    return *index;
}

void ClaimedPoint::set(std::string_view place, std::size_t index, std::string_view number) {
    const Variable& variable = model_.variables[index];
    values_.resize(model_.variables.size());
    if (values_[index]) source_.fail(place, in_quotes(variable.name) + " has two values");
    ClaimedNumber claimed = printed_number(source_, place, number, printing_);
    if (variable.domain == Domain::integer && claimed.value.denominator() != 1 &&
        claimed.room != 0) {
        claimed.room = std::max(claimed.room, integrality_tolerance());
    }
    values_[index] = std::move(claimed);
}

void ClaimedPoint::fill_with_zeros(Level level) {
    values_.resize(model_.variables.size());
    for (std::size_t j = 0; j < values_.size(); ++j) {
        if (model_.variables[j].level == level && !values_[j]) values_[j].emplace();
    }
}

void Claim::set_tolerance(const Rational& tolerance) {
    if (value) value->room = tolerance;
    for (std::optional<ClaimedNumber>& entry : point) {
        if (entry) entry->room = tolerance;
    }
}

std::string to_string(Claim::Kind kind) {
    switch (kind) {
        case Claim::Kind::optimal:
            return "optimal";
        case Claim::Kind::feasible:
            return "feasible";
        case Claim::Kind::infeasible:
            return "infeasible";
        case Claim::Kind::unbounded:
            break;
    }
    return "unbounded";
}

std::optional<Claim::Kind> claim_kind_named(std::string_view word) {
    using enum Claim::Kind;
    for (const Claim::Kind kind : {optimal, feasible, infeasible, unbounded}) {
        if (is_keyword(word, to_string(kind))) return kind;
    }
    return std::nullopt;
}

Claim value_claim(std::string_view text) {
    Claim claim;
    const auto kind = claim_kind_named(text);
    if (kind == Claim::Kind::infeasible || kind == Claim::Kind::unbounded) {
        claim.kind = *kind;
    } else {
        claim.value = printed_number(text, Printing::by_hand);
    }
    return claim;
}

Claim parse_claim(const Source& source, const LoadedModel& about) {
    const std::string_view text = trim(source.text());
    if (text.starts_with('{')) return parse_bobilib_claim(source, about.model);
    if (text.starts_with("<?xml")) source.fail(text, "XML solution files are not supported");
    if (is_mibs_output(text)) return parse_mibs_claim(source, about);
    return parse_sol_claim(source, about.model);
}

Claim read_claim(const std::filesystem::path& file, const LoadedModel& about) {
    try {
        return parse_claim(Source(file.string(), read_text(file)), about);
    } catch (const std::bad_alloc&) {
        throw InputError(file.string(), 0, "there is not enough memory to hold the claim");
    }
}

}  // namespace bicert
