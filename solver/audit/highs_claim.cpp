// The solution files of HiGHS, in its raw, sparse and pretty styles.
#include <charconv>

#include "audit/claim_readers.hpp"

namespace bicert {
namespace {

/// The next line that is not blank, trimmed; empty at the end.
std::string_view take_filled_line(std::string_view& rest) {
    std::string_view line;
    while (line.empty() && !rest.empty()) line = trim(take_line(rest));
    return line;
}

class HighsReader {
public:
    HighsReader(const Source& source, const Model& model)
        : source_(source), model_(model), rest_(source.text()) {}

    Claim read() {
        const bool pretty = is_keyword(next_line("a heading"), "Columns");
        return pretty ? read_pretty() : read_raw();
    }

private:
    std::string_view next_line(const std::string& expected) {
        const std::string_view line = take_filled_line(rest_);
        if (line.empty()) source_.fail_at_end("the file ends before " + expected);
        return line;
    }

    /// What follows the label on the next line that starts with it.
    std::string_view seek(const std::string& label) {
        while (true) {
            const std::string_view line = next_line("'" + label + "'");
            if (const auto value = after_label(line, label)) return *value;
        }
    }

    [[noreturn]] void claims_nothing() const {
        throw EmptyClaim(source_.file(), 0, "the file claims nothing: HiGHS found no solution");
    }

    Claim read_raw() {
        Claim claim;
        claim.kind = kind_of_status(next_line("the status"));
        if (!is_about_a_point(claim.kind)) return claim;
        const std::string_view heading = next_line("the primal solution");
        if (!is_keyword(heading, "# Primal solution values")) {
            source_.fail(heading, "expected '# Primal solution values'");
        }
        const std::string_view state = next_line("the primal solution");
        if (!is_one_of(state, {"Feasible", "Infeasible", "None"})) {
            source_.fail(state, "expected Feasible, Infeasible or None");
        }
        // HiGHS may call a model solved and its point slightly infeasible. That is still a claim.
        if (is_keyword(state, "None") ||
            (is_keyword(state, "Infeasible") && claim.kind != Claim::Kind::optimal)) {
            claims_nothing();
        }
        const std::string_view value = seek("Objective");
        claim.value = printed_number(source_, value, value, Printing::solver);
        claim.point = read_raw_columns();
        return claim;
    }

    /// A negative count marks the sparse style, which omits zeros and adds each column's index.
    std::vector<std::optional<ClaimedNumber>> read_raw_columns() {
        std::string_view words = seek("# Columns");
        std::string_view count = take_word(words);
        const bool sparse = count.starts_with('-') || is_keyword(trim(words), "sparse");
        if (count.starts_with('-')) count.remove_prefix(1);
        std::size_t left = 0;
        if (!all_digits(count) ||
            std::from_chars(count.data(), count.data() + count.size(), left).ec != std::errc()) {
            source_.fail(count, "expected the number of columns");
        }
        ClaimedPoint point(source_, model_, Printing::solver);
        for (; left > 0; --left) {
            const std::string_view line = next_line("its last column");
            std::string_view name = line;
            if (sparse) take_last_word(name);
            const std::string_view number = take_last_word(name);
            if (line.starts_with("# ") || trim(name).empty()) {
                source_.fail(line, "expected a column's name and value");
            }
            point.set(line, point.index_of(line, trim(name)), number);
        }
        const std::string_view after = take_filled_line(rest_);
        if (!after.empty() && !after.starts_with('#')) {
            source_.fail(after, "more columns than the count announces");
        }
        return point.completed_with_zeros();
    }

    Claim read_pretty() {
        next_line("the table of columns");
        std::vector<std::string_view> lines;
        while (!is_keyword(lines.emplace_back(next_line("the table of rows")), "Rows")) {
        }
        lines.pop_back();

        Claim claim;
        claim.kind = kind_of_status(seek("Model status"));
        if (!is_about_a_point(claim.kind)) return claim;
        const std::string_view value = seek("Objective value");
        if (is_infinite_value(value)) claims_nothing();
        claim.value = printed_number(source_, value, value, Printing::solver);

        ClaimedPoint point(source_, model_, Printing::six_digits);
        for (const std::string_view line : lines) read_pretty_column(line, point);
        claim.point = point.completed_with_zeros();
        // Unlike MibS, HiGHS prints the noise around a zero as it is.
        for (std::optional<ClaimedNumber>& entry : claim.point) {
            if (entry) entry->room = std::max(entry->room, solver_tolerance());
        }
        return claim;
    }

    /// INDEX [STATUS] LOWER UPPER PRIMAL [DUAL] [TYPE] NAME
    void read_pretty_column(std::string_view line, ClaimedPoint& point) const {
        std::string_view fields = line;
        const std::string_view name = take_last_word(fields);
        take_word(fields);
        if (is_one_of(take_word(fields), {"LB", "UB", "BS", "FX", "FR", "NB"})) take_word(fields);
        take_word(fields);
        const std::string_view primal = take_word(fields);
        if (primal.empty() || is_one_of(primal, {"Integer", "Continuous"})) claims_nothing();
        point.set(line, point.index_of(line, name), primal);
    }

    const Source& source_;
    const Model& model_;
    std::string_view rest_;
};

}  // namespace

bool is_highs_solution(std::string_view text) {
    const std::string_view first = take_filled_line(text);
    return is_keyword(first, "Model status") ||
           (is_keyword(first, "Columns") && is_keyword(take_word(text), "Index"));
}

Claim parse_highs_claim(const Source& source, const Model& model) {
    return HighsReader(source, model).read();
}

}  // namespace bicert
