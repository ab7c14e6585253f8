// The checker as a library. It shares no code with the solver.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace bicert_check {

/// The newest certificate format that the checker reads. It reads the earlier ones too.
constexpr int format_version = 2;

/// How the decimals of model files are read: SPEC.md section 2. A certificate is always exact.
enum class Numbers { exact, rounded };

/// What an audit's claim says of one variable. An end is missing if it is infinite.
struct ClaimedRange {
    std::string variable;
    std::optional<std::string> lower;
    std::optional<std::string> upper;
};

/// Exact numbers are text, "-45/2" or "7", in the sense of the model's own objective.
struct Verdict {
    bool verified = false;

    // When rejected:
    std::size_t line = 0;  // of the certificate; 0 if no line of it is at fault
    std::string reason;

    // When verified:
    std::string status;
    std::optional<std::string> value;  // for optimal and unattained
    std::optional<std::string> lower;  // for limit, unless infinite
    std::optional<std::string> upper;
    bool model_matched = false;
    std::string claim;                         // of the audit part; empty if there is none
    std::string audit_verdict;                 // likewise
    std::optional<std::string> claimed_lower;  // the claim's range for the value, unless infinite
    std::optional<std::string> claimed_upper;
    std::string summary;  // what was proved, in words

    // Whenever model files were read:
    std::vector<std::string> notes;   // what their readers assumed or ignored
    std::size_t rounded_numbers = 0;  // how many Numbers::rounded changed, or would have changed

    std::vector<ClaimedRange> claimed_ranges;  // of the audit part, when verified
};

/// A file cannot be opened, or the wrong files are given. That is no verdict on the certificate.
class OpenError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Checks a certificate, plain or gzipped. Given a model's path, it also requires that the problem
/// in the certificate is that model; an empty `aux` is then looked for beside it if it needs one.
/// Throws OpenError.
Verdict check(std::istream& certificate, const std::string& model = "",
              const std::string& aux = "");

/// The same for a certificate in a file.
Verdict check_file(const std::string& certificate, const std::string& model = "",
                   const std::string& aux = "");

/// Both with a choice; the above read numbers exactly.
Verdict check(std::istream& certificate, const std::string& model, const std::string& aux,
              Numbers numbers);
Verdict check_file(const std::string& certificate, const std::string& model, const std::string& aux,
                   Numbers numbers);

/// The verdict as `bicert-check --json` prints it.
std::string to_json(const Verdict& verdict);

/// Valid UTF-8 without control characters: other bytes become %XX, as in a certificate's names.
std::string printable(std::string_view text, std::string_view also_escaped = "");

}  // namespace bicert_check
