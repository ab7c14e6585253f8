// The solver's one reader of certificates. It checks nothing; that is the checker's job.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "bicert/model.hpp"

struct gzFile_s;

namespace bicert {

struct StatusLine {
    std::string status;
    Bound lower;  ///< Both are the value where there is one.
    Bound upper;
};

/// In terms of the minimised objective f.
struct QueryLine {
    bool strict = false;
    Rational alpha;
    bool yes = false;
    Bound lower;
    Bound upper;
};

/// An entry's terms may use defined variables, numbered after the model's.
struct RespondLine {
    struct Entry {
        std::size_t variable = 0;
        Rational constant;
        std::vector<Term> terms;
    };
    bool relative = false;  ///< `by`, not `at`.
    std::vector<Entry> entries;
};

/// Goes through a certificate, gzipped or not, with one line in memory. A line is parsed only if
/// the caller asks for its content, by the function that fits its keyword. Failures throw
/// std::runtime_error, or std::invalid_argument for a bad number.
class CertificateReader {
public:
    explicit CertificateReader(const std::filesystem::path& path);

    /// Moves to the next line that is neither blank nor a comment; false at the end of the file.
    bool next();
    /// Goes on at a line about `bytes` before the end of a plain file, unless that lies behind. A
    /// gzipped one cannot be entered in the middle, so there this does nothing.
    void skip_to_last(std::uintmax_t bytes);

    [[nodiscard]] std::string_view keyword() const { return keyword_; }
    [[nodiscard]] const std::string& line() const { return line_; }
    /// Lines that skip_to_last passed over do not count.
    [[nodiscard]] std::uint64_t lines_read() const { return lines_read_; }

    /// The name on the `problem` line. Later terms are held to that line's count of variables.
    std::string problem_name();
    Variable variable();
    Row row();
    Objective objective();  ///< For `leader` and `follower`.
    StatusLine status();
    QueryLine query();
    RespondLine response();
    std::vector<Term> terms();  ///< For `point`, `approach`, `ray` and `vertex`; without zeros.
    Rational number();          ///< For `denominator`.
    std::string_view word();    ///< For `claim` and `verdict`; empty at the end of the line.

private:
    bool read_line();
    std::string_view peek();
    Bound bound();
    std::string name();
    Level level();
    std::vector<Term> terms_below(std::size_t count);

    std::filesystem::path path_;
    std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> file_;
    std::vector<char> chunk_;
    std::string line_;
    std::string_view keyword_;
    std::string_view rest_;
    std::uint64_t lines_read_ = 0;
    std::size_t variable_count_ = 0;
};

}  // namespace bicert
