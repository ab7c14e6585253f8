#include "program/describe.hpp"

#include <algorithm>
#include <array>

#include "input/encoding.hpp"

namespace bicert_check {
namespace {

/// Whether a character can move the cursor, break the line, hide, or turn the text around.
bool is_control(std::string_view character) {
    // UTF-8 sorts as its code points do.
    constexpr std::array<std::array<std::string_view, 2>, 7> ranges{
        {{"", "\x1F"},
         {"\x7F", "\xC2\x9F"},
         {"\xD8\x9C", "\xD8\x9C"},
         {"\xE2\x80\x8B", "\xE2\x80\x8F"},
         {"\xE2\x80\xA8", "\xE2\x80\xAF"},
         {"\xE2\x81\xA0", "\xE2\x81\xAF"},
         {"\xEF\xBB\xBF", "\xEF\xBB\xBF"}}};
    return std::ranges::any_of(
        ranges, [&](const auto& range) { return range[0] <= character && character <= range[1]; });
}

/// A name as one word, which cannot pass for a list of coordinates.
std::string name_as_word(std::string_view name) {
    return printable(name, " %,=");
}

/// A range of f in the sense of the model's own objective.
Range as_stated(const Problem& problem, const Range& range) {
    return problem.model.leader.maximize ? -range : range;
}

std::optional<std::string> text_if_finite(const Extended& end) {
    return end.is_finite() ? std::optional(to_text(end)) : std::nullopt;
}

/// The non-zero coordinates, one level a line.
std::string describe_point(const Problem& problem, std::string_view title, const Point& point) {
    std::string text = join(title, " (zeros omitted):\n");
    for (const bool follower : {false, true}) {
        std::string list;
        for (std::size_t j = 0; j < problem.n; ++j) {
            const Variable& variable = problem.model.variables[j];
            if (variable.follower != follower || point[j].is_zero()) continue;
            list += join(list.empty() ? "" : ", ", name_as_word(variable.name), " = ", point[j]);
        }
        text += join(follower ? "  follower: " : "  leader:   ", list.empty() ? "all zero" : list,
                     "\n");
    }
    return text;
}

std::string describe_feasible_point(const Problem& problem, std::string_view title,
                                    const Point& point) {
    const Rational f = problem.objective(point);
    return describe_point(
        problem, join(title, " with objective ", problem.model.leader.maximize ? -f : f), point);
}

std::string describe_status(const Problem& problem, const Statement& statement) {
    const bool maximize = problem.model.leader.maximize;
    const Range ends = as_stated(problem, statement.ends);
    const std::string_view best = maximize ? "supremum" : "infimum";
    switch (statement.status) {
        case Status::optimal:
            return join("optimal. The ", maximize ? "maximum" : "minimum", " is ", ends.lower,
                        ": a bilevel feasible point attains it, and none is better.");
        case Status::unattained:
            return join("unattained. The ", best, " is ", ends.lower,
                        ": bilevel feasible points come arbitrarily close, and none attains it.");
        case Status::infeasible:
            return "infeasible. No point is bilevel feasible.";
        case Status::unbounded:
            return "unbounded. The objective improves without end on bilevel feasible points.";
        case Status::limit:
            break;
    }
    if (ends == Range()) return join("limit. Nothing is stated about the ", best, ".");
    return join("limit. The ", best, " lies in ", ends, "; optimality is not claimed.");
}

std::string describe_solution(const Problem& problem, const Statement& statement) {
    if (!statement.point) return "";
    std::string text = describe_feasible_point(problem, "Bilevel feasible point", *statement.point);
    if (statement.status == Status::unattained) {
        text += describe_point(problem, "Limit point", statement.approach_or_ray);
    } else if (statement.status == Status::unbounded) {
        text += describe_point(problem, "Ray", statement.approach_or_ray);
    }
    return text;
}

std::string describe_work(const Statement& statement) {
    std::string text =
        join("Checked: ", count_of(statement.effort.steps, "proof step", "proof steps"), " with ",
             count_of(statement.effort.responses, "response (witness)", "responses (witnesses)"));
    if (statement.denominator) text += join("; the denominator bound ", *statement.denominator);
    if (statement.queries > 0) {
        text += "; " + count_of(statement.queries, "search interval", "search intervals");
    }
    if (statement.vertices > 0) {
        text += "; the barycenter of " + count_of(statement.vertices, "vertex", "vertices");
    }
    return text + ".\n";
}

std::string describe_audit(const Problem& problem, const Statement& statement, const Audit& audit) {
    std::string text = join("Audit: the claim '", audit.claim, "' is ", audit.verdict);
    if (audit.claim == "optimal" && audit.verdict == "confirmed") {
        const Rational excess = problem.objective(*audit.witness) - statement.ends.lower.value;
        if (!excess.is_zero())
            text +=
                join(" only within its ranges: its point is worse than the optimum by ", excess);
    }
    text += ".\n";
    if (audit.value != Range()) {
        text += join("  claimed: objective in ", as_stated(problem, audit.value), "\n");
    }
    for (const auto& [j, range] : audit.within) {
        text +=
            join("  claimed: ", name_as_word(problem.model.variables[j].name), " in ", range, "\n");
    }
    if (audit.witness) {
        text += describe_feasible_point(problem, "Bilevel feasible point in the claimed ranges",
                                        *audit.witness);
    }
    if (audit.excluded) text += "No bilevel feasible point lies in the claimed ranges.\n";
    return text;
}

std::string json_string(const std::optional<std::string>& text) {
    if (!text) return "null";
    std::string result = "\"";
    for (const char c : printable(*text)) {
        if (c == '"' || c == '\\') result += '\\';
        result += c;
    }
    return result + '"';
}

std::string json_ranges(const std::vector<ClaimedRange>& ranges) {
    std::string text;
    for (const auto& [variable, lower, upper] : ranges) {
        text += join(text.empty() ? R"(, "claimed_ranges": [)" : ", ", R"({"variable": )",
                     json_string(printable(variable, "%")), R"(, "lower": )", json_string(lower),
                     R"(, "upper": )", json_string(upper), "}");
    }
    return text.empty() ? text : text + ']';
}

/// The last members of the object, which are left out where there is nothing to say.
std::string json_notes(const Verdict& verdict) {
    std::string text;
    for (const std::string& note : verdict.notes) {
        text += join(text.empty() ? R"(, "notes": [)" : ", ", json_string(note));
    }
    if (!text.empty()) text += ']';
    if (verdict.rounded_numbers > 0)
        text += join(R"(, "rounded_numbers": )", verdict.rounded_numbers);
    return text;
}

}  // namespace

std::string printable(std::string_view text, std::string_view also_escaped) {
    constexpr std::string_view hex = "0123456789ABCDEF";
    std::string result;
    while (!text.empty()) {
        const auto byte = static_cast<unsigned char>(text[0]);
        const std::string_view character = text.substr(0, utf8_length(text));
        if (character.empty() || is_control(character) ||
            also_escaped.find(text[0]) != std::string_view::npos) {
            result += {'%', hex[byte / 16], hex[byte % 16]};
            text.remove_prefix(1);
        } else {
            result += character;
            text.remove_prefix(character.size());
        }
    }
    return result;
}

Verdict describe(const Problem& problem, const Statement& statement, const std::string& matched) {
    constexpr std::array names{"optimal", "unattained", "infeasible", "unbounded", "limit"};
    Verdict verdict;
    verdict.verified = true;
    verdict.status = names.at(static_cast<std::size_t>(statement.status));
    const auto [lower, upper] = as_stated(problem, statement.ends);
    if (statement.status == Status::limit) {
        verdict.lower = text_if_finite(lower);
        verdict.upper = text_if_finite(upper);
    } else {
        verdict.value = text_if_finite(lower);
    }
    verdict.model_matched = !matched.empty();
    verdict.summary = join("Verified: ", describe_status(problem, statement), "\n",
                           describe_solution(problem, statement), describe_work(statement));
    if (statement.audit) {
        verdict.claim = statement.audit->claim;
        verdict.audit_verdict = statement.audit->verdict;
        const Range claimed = as_stated(problem, statement.audit->value);
        verdict.claimed_lower = text_if_finite(claimed.lower);
        verdict.claimed_upper = text_if_finite(claimed.upper);
        for (const auto& [j, range] : statement.audit->within) {
            verdict.claimed_ranges.push_back({problem.model.variables[j].name,
                                              text_if_finite(range.lower),
                                              text_if_finite(range.upper)});
        }
        verdict.summary += describe_audit(problem, statement, *statement.audit);
    }
    verdict.summary +=
        verdict.model_matched
            ? join("Model: the certificate's problem matches ", printable(matched), ".\n")
            : "Model: not checked. This is about the problem written in the certificate; give the "
              "model's files to compare.\n";
    return verdict;
}

std::string to_json(const Verdict& verdict) {
    if (!verdict.verified) {
        return join(R"({"verified": false, "line": )", verdict.line, R"(, "reason": )",
                    json_string(verdict.reason), json_notes(verdict), "}");
    }
    std::string text = R"({"verified": true)";
    const auto add = [&text](std::string_view key, const std::optional<std::string>& value) {
        text += join(", \"", key, "\": ", json_string(value));
    };
    add("status", verdict.status);
    if (verdict.value) add("value", verdict.value);
    if (verdict.status == "limit") {
        add("lower", verdict.lower);
        add("upper", verdict.upper);
    }
    if (!verdict.claim.empty()) {
        add("claim", verdict.claim);
        add("claimed_lower", verdict.claimed_lower);
        add("claimed_upper", verdict.claimed_upper);
        text += json_ranges(verdict.claimed_ranges);
        add("verdict", verdict.audit_verdict);
    }
    return join(text, R"(, "model_matched": )", verdict.model_matched ? "true" : "false",
                json_notes(verdict), "}");
}

}  // namespace bicert_check
