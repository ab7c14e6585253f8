#include "report/trace.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <memory>
#include <set>
#include <stdexcept>
#include <string_view>

namespace bicert::report {
namespace {

constexpr std::size_t rows_kept = 500;
constexpr std::size_t queries_kept = 64;
constexpr std::size_t examples_kept = 12;
constexpr std::size_t longest_line = std::size_t{1} << 28;

class GzipLines {
public:
    explicit GzipLines(const std::filesystem::path& path)
        : file_(gzopen(path.c_str(), "rb"), gzclose) {
        if (!file_) throw std::runtime_error("the file cannot be opened");
    }

    bool next(std::string& line) {
        line.clear();
        while (!line.ends_with('\n') &&
               gzgets(file_.get(), chunk_.data(), static_cast<int>(chunk_.size())) != nullptr) {
            line += chunk_.data();
            if (line.size() > longest_line) throw std::runtime_error("the line is too long");
        }
        return !line.empty();
    }

private:
    std::unique_ptr<gzFile_s, int (*)(gzFile)> file_;
    std::array<char, 1 << 14> chunk_{};
};

std::size_t whole_number(std::string_view text, int base = 10) {
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
    if (error != std::errc() || end != text.data() + text.size()) {
        throw std::runtime_error("a whole number is expected");
    }
    return value;
}

/// The tokens of one line, taken from left to right.
class LineTokens {
public:
    explicit LineTokens(std::string_view line) : rest_(line) {}

    /// Empty at the end of the line.
    std::string_view peek() {
        constexpr std::string_view blanks = " \t\r\n";
        rest_.remove_prefix(std::min(rest_.find_first_not_of(blanks), rest_.size()));
        return rest_.substr(0, rest_.find_first_of(blanks));
    }

    std::string_view word() {
        const std::string_view token = peek();
        rest_.remove_prefix(token.size());
        return token;
    }

    Rational number() { return parse_rational(word()); }

    Bound bound() {
        const std::string_view token = word();
        return token.ends_with("inf") ? Bound() : parse_rational(token);
    }

    std::string name() {
        const std::string_view token = word();
        std::string decoded;
        for (std::size_t i = 0; i < token.size(); i += token[i] == '%' ? 3 : 1) {
            decoded += token[i] == '%' ? static_cast<char>(whole_number(token.substr(i + 1, 2), 16))
                                       : token[i];
        }
        return decoded;
    }

    Level level() { return word() == "leader" ? Level::leader : Level::follower; }
    Sense sense() { return word() == "maximize" ? Sense::maximize : Sense::minimize; }

    /// The non-zero terms that come next, in variables below `count`.
    std::vector<Term> terms(std::size_t count) {
        std::vector<Term> list;
        while (peek().find(':') != std::string_view::npos) {
            const std::string_view token = word();
            const std::size_t colon = token.find(':');
            Term term{whole_number(token.substr(0, colon)),
                      parse_rational(token.substr(colon + 1))};
            if (term.variable >= count) throw std::runtime_error("a variable is out of range");
            if (term.coefficient != 0) list.push_back(std::move(term));
        }
        return list;
    }

private:
    std::string_view rest_;
};

class TraceReader {
public:
    explicit TraceReader(Trace& trace) : trace_(trace), model_(trace.model) {}

    void read_line(const std::string& line) {
        LineTokens tokens(line);
        const std::string_view keyword = tokens.word();
        if (keyword == "combine" || keyword == "round" || keyword == "suppose" ||
            keyword == "define" || keyword == "respond") {
            ++trace_.steps[std::string(keyword)];
            if (keyword == "respond" && trace_.witnesses.size() < examples_kept &&
                responses_seen_.insert(line).second) {
                read_witness(tokens);
            }
        } else if (trace_.status.empty()) {
            read_problem_line(keyword, tokens);
        } else {
            read_part_line(keyword, tokens);
        }
    }

private:
    void read_problem_line(std::string_view keyword, LineTokens& tokens) {
        const std::size_t n = model_.variables.size();
        if (keyword == "problem") {
            tokens.word();
            tokens.word();
            model_.name = tokens.name();
        } else if (keyword == "variable") {
            model_.add_variable({tokens.name(), tokens.level(),
                                 tokens.word() == "integer" ? Domain::integer : Domain::real,
                                 tokens.bound(), tokens.bound()});
        } else if (keyword == "row" && ++trace_.row_count <= rows_kept) {
            Row row{tokens.name(), tokens.level(), {}, tokens.bound(), tokens.bound()};
            row.terms = tokens.terms(n);
            model_.add_row(std::move(row));
        } else if (keyword == "leader") {
            model_.leader_objective = {tokens.sense(), {}, tokens.number()};
            model_.leader_objective.terms = tokens.terms(n);
        } else if (keyword == "follower") {
            model_.follower_objective = {tokens.sense(), tokens.terms(n), 0};
        } else if (keyword == "status") {
            trace_.status = tokens.word();
            if (!tokens.peek().empty()) trace_.upper = trace_.lower = tokens.bound();
            if (!tokens.peek().empty()) trace_.upper = tokens.bound();
        }
    }

    void read_part_line(std::string_view keyword, LineTokens& tokens) {
        const std::size_t n = model_.variables.size();
        if (keyword == "denominator") {
            trace_.denominator = tokens.number();
        } else if (keyword == "query") {
            read_query(tokens);
        } else if (keyword == "point") {
            trace_.point = tokens.terms(n);
        } else if (keyword == "approach") {
            trace_.approach = tokens.terms(n);
        } else if (keyword == "ray") {
            trace_.ray = tokens.terms(n);
        } else if (keyword == "vertex" && ++trace_.vertex_count <= examples_kept) {
            trace_.vertices.push_back(tokens.terms(n));
        } else if (keyword == "claim") {
            trace_.claim = tokens.word();
        } else if (keyword == "verdict") {
            trace_.verdict = tokens.word();
        }
    }

    /// Keeps every stride-th query and the latest; the stride doubles when the sample is full.
    void read_query(LineTokens& tokens) {
        std::vector<Query>& sample = trace_.queries;
        const std::uint64_t number = sample.empty() ? 1 : sample.back().number + 1;
        if (sample.size() >= queries_kept) stride_ *= 2;
        std::erase_if(sample, [&](const Query& old) { return (old.number - 1) % stride_ != 0; });
        sample.push_back({number, tokens.word() == "<", tokens.number(), tokens.word() == "yes",
                          tokens.bound(), tokens.bound()});
    }

    void read_witness(LineTokens& tokens) {
        Witness witness{tokens.word() == "by", {}};
        const Rational divisor = tokens.number();
        if (divisor <= 0) throw std::runtime_error("the divisor is not positive");
        while (!tokens.peek().empty()) {
            const std::string_view token = tokens.word();
            const std::size_t equals = token.find('=');
            Witness::Entry entry{whole_number(token.substr(0, equals)),
                                 parse_rational(token.substr(equals + 1)) / divisor,
                                 tokens.terms(std::numeric_limits<std::size_t>::max())};
            for (Term& term : entry.terms) term.coefficient /= divisor;
            witness.entries.push_back(std::move(entry));
        }
        trace_.witnesses.push_back(std::move(witness));
    }

    Trace& trace_;
    Model& model_;
    std::set<std::string> responses_seen_;
    std::uint64_t stride_ = 1;
};

}  // namespace

Trace read_trace(const std::filesystem::path& certificate) {
    Trace trace;
    try {
        GzipLines lines(certificate);
        TraceReader reader(trace);
        for (std::string line; lines.next(line);) {
            ++trace.lines;
            reader.read_line(line);
        }
    } catch (const std::exception& error) {
        trace.unreadable = "line " + std::to_string(trace.lines) + ": " + error.what();
    }
    return trace;
}

Rational coefficient_in(const std::vector<Term>& terms, std::size_t variable) {
    const auto found = std::ranges::find(terms, variable, &Term::variable);
    return found == terms.end() ? Rational(0) : found->coefficient;
}

}  // namespace bicert::report
