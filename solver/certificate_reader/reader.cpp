#include "certificate_reader/reader.hpp"

#include <zlib.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <stdexcept>

namespace bicert {
namespace {

constexpr std::size_t longest_line = std::size_t{1} << 28;
constexpr std::size_t chunk_bytes = std::size_t{1} << 16;

std::size_t whole_number(std::string_view text, int base = 10) {
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
    if (error != std::errc() || end != text.data() + text.size()) {
        throw std::runtime_error("a whole number is expected");
    }
    return value;
}

}  // namespace

CertificateReader::CertificateReader(const std::filesystem::path& path)
    : path_(path), file_(gzopen(path.c_str(), "rbe"), gzclose), chunk_(chunk_bytes) {
    if (!file_) throw std::runtime_error("the file cannot be opened");
    gzbuffer(file_.get(), chunk_bytes);
}

bool CertificateReader::read_line() {
    line_.clear();
    while (!line_.ends_with('\n') &&
           gzgets(file_.get(), chunk_.data(), static_cast<int>(chunk_.size())) != nullptr) {
        line_ += chunk_.data();
        if (line_.size() > longest_line) throw std::runtime_error("the line is too long");
    }
    return !line_.empty();
}

bool CertificateReader::next() {
    while (read_line()) {
        ++lines_read_;
        rest_ = line_;
        keyword_ = word();
        if (!keyword_.empty() && !keyword_.starts_with('#')) return true;
    }
    keyword_ = rest_ = {};
    return false;
}

void CertificateReader::skip_to_last(std::uintmax_t bytes) {
    if (gzdirect(file_.get()) == 0) return;
    const std::uintmax_t size = std::filesystem::file_size(path_);
    const auto target = static_cast<z_off_t>(size - std::min(size, bytes));
    if (target <= gztell(file_.get())) return;
    if (gzseek(file_.get(), target, SEEK_SET) < 0) throw std::runtime_error("cannot seek");
    read_line();  // The rest of the line in which the target lies.
    keyword_ = rest_ = {};
}

std::string_view CertificateReader::peek() {
    constexpr std::string_view blanks = " \t\r\n";
    rest_.remove_prefix(std::min(rest_.find_first_not_of(blanks), rest_.size()));
    return rest_.substr(0, rest_.find_first_of(blanks));
}

std::string_view CertificateReader::word() {
    const std::string_view token = peek();
    rest_.remove_prefix(token.size());
    return token;
}

Rational CertificateReader::number() {
    return parse_rational(word());
}

Bound CertificateReader::bound() {
    const std::string_view token = word();
    return token.ends_with("inf") ? Bound() : parse_rational(token);
}

std::string CertificateReader::name() {
    const std::string_view token = word();
    std::string decoded;
    for (std::size_t i = 0; i < token.size(); i += token[i] == '%' ? 3 : 1) {
        decoded += token[i] == '%' ? static_cast<char>(whole_number(token.substr(i + 1, 2), 16))
                                   : token[i];
    }
    return decoded;
}

Level CertificateReader::level() {
    return word() == "leader" ? Level::leader : Level::follower;
}

std::vector<Term> CertificateReader::terms_below(std::size_t count) {
    std::vector<Term> list;
    while (peek().find(':') != std::string_view::npos) {
        const std::string_view token = word();
        const std::size_t colon = token.find(':');
        Term term{whole_number(token.substr(0, colon)), parse_rational(token.substr(colon + 1))};
        if (term.variable >= count) throw std::runtime_error("a variable is out of range");
        if (term.coefficient != 0) list.push_back(std::move(term));
    }
    return list;
}

std::vector<Term> CertificateReader::terms() {
    return terms_below(variable_count_);
}

std::string CertificateReader::problem_name() {
    variable_count_ = whole_number(word());
    word();
    return name();
}

// The members of a braced list are evaluated from left to right, so they take the tokens in order.
Variable CertificateReader::variable() {
    return {name(), level(), word() == "integer" ? Domain::integer : Domain::real, bound(),
            bound()};
}

Row CertificateReader::row() {
    Row row{name(), level(), {}, bound(), bound()};
    row.terms = terms();
    return row;
}

Objective CertificateReader::objective() {
    Objective objective;
    objective.sense = word() == "maximize" ? Sense::maximize : Sense::minimize;
    if (keyword_ == "leader") objective.constant = number();
    objective.terms = terms();
    return objective;
}

StatusLine CertificateReader::status() {
    StatusLine status{std::string(word()), {}, {}};
    if (!peek().empty()) status.upper = status.lower = bound();
    if (!peek().empty()) status.upper = bound();
    return status;
}

QueryLine CertificateReader::query() {
    return {word() == "<", number(), word() == "yes", bound(), bound()};
}

RespondLine CertificateReader::response() {
    RespondLine response{word() == "by", {}};
    const Rational divisor = number();
    if (divisor <= 0) throw std::runtime_error("the divisor is not positive");
    while (!peek().empty()) {
        const std::string_view token = word();
        const std::size_t equals = token.find('=');
        RespondLine::Entry entry{whole_number(token.substr(0, equals)),
                                 parse_rational(token.substr(equals + 1)) / divisor,
                                 terms_below(std::numeric_limits<std::size_t>::max())};
        for (Term& term : entry.terms) term.coefficient /= divisor;
        response.entries.push_back(std::move(entry));
    }
    return response;
}

}  // namespace bicert
