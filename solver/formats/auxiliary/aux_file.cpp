#include "formats/auxiliary/aux_file.hpp"

#include <array>
#include <charconv>

#include "formats/names.hpp"

namespace bicert {
namespace {

enum class AuxKey {
    column_count,
    row_count,
    column,
    cost,
    row,
    sense_number,
    sense_word,
    column_list,
    row_list,
    list_end,
    title,
    instance,
    interdiction_cost,
    budget,
};

constexpr auto aux_keywords = std::to_array<std::pair<std::string_view, AuxKey>>({
    {"LC", AuxKey::column},
    {"LR", AuxKey::row},
    {"LO", AuxKey::cost},
    {"IC", AuxKey::interdiction_cost},
    {"IB", AuxKey::budget},
    {"N", AuxKey::column_count},
    {"M", AuxKey::row_count},
    {"OS", AuxKey::sense_number},
    {"@NUMVARS", AuxKey::column_count},
    {"@NUMCONSTRS", AuxKey::row_count},
    {"@NUMCONSTR", AuxKey::row_count},
    {"@OBJSENSE", AuxKey::sense_word},
    {"@OBJESENSE", AuxKey::sense_word},
    {"@VARSBEGIN", AuxKey::column_list},
    {"@CONSTRSBEGIN", AuxKey::row_list},
    {"@CONSTRBEGIN", AuxKey::row_list},
    {"@CONSTSBEGIN", AuxKey::row_list},
    {"@VARSEND", AuxKey::list_end},
    {"@CONSTRSEND", AuxKey::list_end},
    {"@CONSTREND", AuxKey::list_end},
    {"@CONSTSEND", AuxKey::list_end},
    {"@NAME", AuxKey::title},
    {"@MPS", AuxKey::instance},
    {"@LP", AuxKey::instance},
});

std::optional<AuxKey> aux_key(std::string_view word) {
    for (const auto& [spelling, key] : aux_keywords) {
        if (is_keyword(word, spelling)) return key;
    }
    return std::nullopt;
}

bool has_mps_extension(std::string_view name) {
    const auto last = [name](std::size_t count) {
        return name.substr(name.size() - std::min(count, name.size()));
    };
    return is_keyword(last(4), ".mps") || is_keyword(last(7), ".mps.gz");
}

class AuxParser {
public:
    AuxParser(const Source& source, Numbers numbers)
        : source_(source), numbers_(source, numbers), rest_(source.text()) {}

    AuxFile parse() {
        for (std::string_view word = take_word(rest_); !word.empty(); word = take_word(rest_)) {
            const auto key = aux_key(word);
            if (!key) reject_word(word);
            keyword_ = word;
            record(*key);
        }
        if (aux_.column_count.empty()) source_.fail_at_end("N (or @NUMVARS) is missing");
        if (aux_.row_count.empty()) source_.fail_at_end("M (or @NUMCONSTRS) is missing");
        require_length(aux_.column_count, aux_.columns.size(), "follower column");
        require_length(aux_.column_count, aux_.costs.size(), "follower cost");
        require_length(aux_.row_count, aux_.rows.size(), "follower row");
        if (aux_.budget.empty() && !aux_.interdiction_costs.empty()) {
            source_.fail_at_end("there are interdiction costs (IC) but no budget (IB)");
        }
        aux_.rounding = numbers_.rounding();
        return std::move(aux_);
    }

private:
    [[noreturn]] void reject_word(std::string_view word) const {
        const auto previous = aux_key(keyword_);
        if (word.starts_with('@') || !previous) {
            NameTable known;
            for (std::size_t i = 0; i < aux_keywords.size(); ++i) {
                known.add(aux_keywords.at(i).first, i);
            }
            source_.fail(word, known.unknown("keyword", word));
        }
        const bool list = previous == AuxKey::column_list || previous == AuxKey::row_list;
        source_.fail(word, "unexpected " + in_quotes(word) + ": " + std::string(keyword_) +
                               (list ? " lists more than the declared number"
                                     : " is already complete, and this is not a keyword"));
    }

    void record(AuxKey key) {
        switch (key) {
            case AuxKey::column_count:
                return declare_count(aux_.column_count);
            case AuxKey::row_count:
                return declare_count(aux_.row_count);
            case AuxKey::column:
                return aux_.columns.push_back({value(), true});
            case AuxKey::cost:
                return aux_.costs.push_back(numbers_.number(value()));
            case AuxKey::row:
                return aux_.rows.push_back({value(), true});
            case AuxKey::sense_number:
            case AuxKey::sense_word:
                return sense(key == AuxKey::sense_number);
            case AuxKey::column_list:
                return list(true);
            case AuxKey::row_list:
                return list(false);
            case AuxKey::list_end:
                return;
            case AuxKey::title:
                return set_once(title_, text_line());
            case AuxKey::instance:
                return set_once(aux_.instance_name, text_line());
            case AuxKey::interdiction_cost:
                return aux_.interdiction_costs.push_back(numbers_.number(value()));
            case AuxKey::budget:
                set_once(aux_.budget, value());
                aux_.budget_value = numbers_.number(aux_.budget);
                return;
        }
    }

    std::string_view value() {
        const std::string_view word = take_word(rest_);
        if (word.empty()) source_.fail(keyword_, std::string(keyword_) + " lacks its value");
        return word;
    }

    std::string_view text_line() {
        const std::string_view same_line = trim(take_line(rest_));
        if (!same_line.empty()) return without_keywords(same_line);
        rest_ = trim(rest_);
        if (rest_.starts_with('@')) return {};
        const std::string_view line = trim(take_line(rest_));
        // This is how write_mps names its file, whatever words the name holds.
        if (aux_key(keyword_) == AuxKey::instance && has_mps_extension(line)) return line;
        return without_keywords(line);
    }

    /// The loss of any other keyword shows in the counts.
    [[nodiscard]] std::string_view without_keywords(std::string_view text) const {
        std::string_view rest = text;
        for (std::string_view word = take_word(rest); !word.empty();) {
            const std::string_view next = take_word(rest);
            if ((word.starts_with('@') && aux_key(word)) ||
                (is_one_of(word, {"OS", "IB", "IC"}) && is_extended(next))) {
                source_.fail(word,
                             in_quotes(word) +
                                 " is ambiguous: it may be a keyword, or part of the text after " +
                                 std::string(keyword_) +
                                 "; give that text a line of its own, without keywords");
            }
            word = next;
        }
        return text;
    }

    void set_once(std::string_view& slot, std::string_view word) const {
        if (!slot.empty()) source_.fail(keyword_, std::string(keyword_) + " is given twice");
        slot = word;
    }

    [[nodiscard]] std::size_t count_in(std::string_view word) const {
        if (!all_digits(word)) source_.fail(word, in_quotes(word) + " is not a count");
        std::size_t count = 0;
        if (std::from_chars(word.data(), word.data() + word.size(), count).ec != std::errc() ||
            count > max_entries) {
            source_.fail(word, "the count " + in_quotes(word) + " is beyond the limit of " +
                                   std::to_string(max_entries));
        }
        return count;
    }

    void declare_count(std::string_view& slot) {
        set_once(slot, value());
        static_cast<void>(count_in(slot));
    }

    void sense(bool as_number) {
        set_once(sense_, value());
        std::optional<Sense> stated;
        if (!as_number) {
            stated = sense_named(sense_);
        } else if (const Rational number = numbers_.number(sense_); abs(number) == Rational(1)) {
            stated = number.numerator().sign() > 0 ? Sense::minimize : Sense::maximize;
        }
        if (!stated) {
            source_.fail(sense_, std::string(keyword_) + " must be " +
                                     (as_number ? "1 or -1" : "MIN or MAX") + ", not " +
                                     in_quotes(sense_));
        }
        aux_.sense = *stated;
    }

    void list(bool of_columns) {
        const std::string_view declared = of_columns ? aux_.column_count : aux_.row_count;
        if (declared.empty()) {
            source_.fail(keyword_, std::string(keyword_) + " must come after its count, " +
                                       (of_columns ? "@NUMVARS" : "@NUMCONSTRS"));
        }
        const std::size_t count = count_in(declared);
        for (std::size_t i = 0; i < count; ++i) {
            const std::string_view name = take_word(rest_);
            if (name.empty() || (name.starts_with('@') && aux_key(name))) {
                source_.fail(name.empty() ? keyword_ : name,
                             std::string(keyword_) + " lists " + std::to_string(i) +
                                 " of the declared " + std::to_string(count));
            }
            (of_columns ? aux_.columns : aux_.rows).push_back({name, false});
            if (of_columns) aux_.costs.push_back(numbers_.number(value()));
        }
    }

    void require_length(std::string_view declared, std::size_t listed, const char* noun) const {
        if (count_in(declared) != listed) {
            source_.fail(declared, "the declared count is " + std::string(declared) +
                                       ", but the file lists " + counted(listed, noun));
        }
    }

    const Source& source_;
    NumberReader numbers_;
    std::string_view rest_;
    std::string_view keyword_;
    std::string_view title_;
    std::string_view sense_;
    AuxFile aux_;
};

}  // namespace

AuxFile parse_aux(const Source& source, Numbers numbers) {
    return AuxParser(source, numbers).parse();
}

bool is_aux_keyword(std::string_view word) {
    return aux_key(word).has_value();
}

}  // namespace bicert
