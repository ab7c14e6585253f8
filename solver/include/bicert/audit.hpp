// Judging somebody's claim about a model, with a certificate. docs/audit.md gives the rules.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bicert/files.hpp"
#include "bicert/solve.hpp"

namespace bicert {

/// A published number. It stands for anything from value - room to value + room.
struct ClaimedNumber {
    Rational value;
    Rational room;

    bool operator==(const ClaimedNumber&) const = default;
};

struct Claim {
    /// A certificate records `infeasible_or_unbounded` as whichever of the two is nearer the truth.
    enum class Kind { optimal, feasible, infeasible, unbounded, infeasible_or_unbounded };

    Kind kind = Kind::optimal;
    /// The leader's objective, in the model's own sense and with its constant.
    std::optional<ClaimedNumber> value;
    /// Empty, or one entry a variable; an empty entry leaves that variable open.
    std::vector<std::optional<ClaimedNumber>> point;
    std::vector<std::string> notes;  ///< What the reader assumed, as sentences for the user.

    /// Gives every number this absolute room, in place of the room for its digits.
    void set_tolerance(const Rational& tolerance);
};

/// A well-formed file that claims nothing, such as the result for an open instance.
class EmptyClaim : public InputError {
public:
    using InputError::InputError;
};

/// Reads a BOBILib result, the output of MibS, a solution file of HiGHS, Cbc or SCIP, or a file of
/// names and values. Throws InputError.
Claim read_claim(const std::filesystem::path& file, const LoadedModel& about);

/// The claim that the optimum is this number, or "infeasible", "unbounded" or "infeasible or
/// unbounded". Throws std::invalid_argument.
Claim value_claim(std::string_view text);

enum class Verdict { confirmed, refuted, undecided };

/// The words that certificates and JSON use.
std::string to_string(Claim::Kind kind);
std::string to_string(Verdict verdict);

struct Audit {
    Verdict verdict = Verdict::undecided;
    std::string reason;  ///< The cause, in plain words.
    /// An exact bilevel feasible point within the claim's room, if one was found, and its
    /// objective.
    std::optional<std::vector<Rational>> witness;
    std::optional<Rational> witness_objective;
    /// If the follower would rather play something else: the claimed point with that in it.
    std::vector<Rational> response;
    /// What is proved about the model itself. Its certificate also holds the claim and the verdict.
    Result result;
};

/// The limits in `options` cover the whole audit. Throws as `solve` does, and
/// std::invalid_argument for a claim that does not fit the model.
Audit audit(const Model& model, const Claim& claim, const Options& options = {});

}  // namespace bicert
