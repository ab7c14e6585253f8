// The course of an audit: the claimed point first, then the model, then the verdict by the table in
// section 5 of SPEC.md.
#include "bicert/audit.hpp"

#include <algorithm>
#include <chrono>

#include "audit/causes.hpp"
#include "audit/kind_of_claim.hpp"
#include "audit/room.hpp"
#include "methods/region.hpp"
#include "numbers/int_conversion.hpp"

namespace bicert {
namespace {

/// A verdict does not wait for the model's true answer, which is only a courtesy: after a refuted
/// point it gets a glance, and after any other settled verdict a while.
constexpr double glance_seconds = 1;
constexpr double courtesy_seconds = 30;

std::string joined_clauses(const std::string& first, const std::string& second) {
    return first.empty() || second.empty() ? first + second : first + "; " + second;
}

class Auditor {
public:
    Auditor(const Model& model, const Claim& claim, Options options)
        : model_(prepare_model(model)),
          kind_(claim.kind),
          room_(*model_, claim),
          options_(std::move(options)),
          maximizes_(model.leader_objective.sense == Sense::maximize) {
        options_.method = Method::branch;
    }

    Audit run() {
        if (room_.has_point() || kind_ == Claim::Kind::feasible) judge_point();
        solve_model();
        if (kind_ == Claim::Kind::optimal && !room_.value && !finding_.exclusion &&
            result_.status == Status::optimal && result_.value) {
            // The claim gave no way to tell its value: it holds if its room has an optimal point.
            room_.value = {*result_.value, *result_.value};
            finding_ = search(room_);
        }
        share_points();

        Audit audit;
        audit.verdict = verdict();
        audit.reason = reason(audit.verdict);
        audit.response = cause_.response;
        if (finding_.witness) {
            audit.witness = witness_point();
            audit.witness_objective = objective_at(*model_, witness_point());
        }
        result_.certificate.reset();
        if (options_.certificate) {
            parts_.audit = {to_string(recorded_kind()), region_of(room_), finding_.witness,
                            finding_.exclusion, to_string(audit.verdict)};
            result_.certificate.emplace(std::make_shared<const CertificateParts>(parts_));
        }
        result_.seconds = elapsed();
        audit.result = std::move(result_);
        return audit;
    }

private:
    [[nodiscard]] double elapsed() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }

    /// The options with the time that is left.
    [[nodiscard]] Options remaining() const {
        Options options = options_;
        if (options.time_limit) options.time_limit = std::max(0.0, *options.time_limit - elapsed());
        return options;
    }

    /// The same for a search whose bounds say nothing about the model.
    [[nodiscard]] Options remaining_unreported() const {
        Options options = remaining();
        options.on_progress = nullptr;
        return options;
    }

    [[nodiscard]] Rational minimized(const Rational& value) const {
        return maximizes_ ? -value : value;
    }

    [[nodiscard]] bool is_better(const Rational& a, const Rational& b) const {
        return minimized(a) < minimized(b);
    }

    [[nodiscard]] CertificateParts::Region region_of(const ClaimRoom& room) const {
        CertificateParts::Region region;
        if (room.value) {
            const Rational a = minimized(room.value->low);
            const Rational b = minimized(room.value->high);
            region.value = {std::min(a, b), std::max(a, b)};
        }
        for (std::size_t j = 0; j < room.ranges.size(); ++j) {
            if (const auto& range = room.ranges[j])
                region.within.push_back({j, {range->low, range->high}});
        }
        return region;
    }

    [[nodiscard]] RegionFinding search(const ClaimRoom& room) const {
        return search_region(*model_, region_of(room), remaining_unreported());
    }

    [[nodiscard]] std::vector<Rational> witness_point() const {
        return to_rationals(finding_.witness.value().path.point());
    }

    /// The point as printed is the best witness, so it is tried before the room around it.
    void judge_point() {
        const ClaimRoom as_printed = room_.as_printed();
        if (as_printed.ranges != room_.ranges && room_.has_whole_point() &&
            room_.contains(*model_, room_.printed) && flaw_as_printed(*model_, room_).empty()) {
            finding_ = search(as_printed);
            if (finding_.witness) return;
            if (finding_.exclusion) {
                cause_as_printed_ = cause_of_exclusion(*model_, as_printed, remaining_unreported());
            }
        }
        finding_ = search(room_);
        if (finding_.exclusion) cause_ = cause_of_exclusion(*model_, room_, remaining_unreported());
    }

    void solve_model() {
        Options options = remaining();
        options.certificate = true;  // The solution may have to serve as the witness.
        std::atomic<bool> stop = options_.cancel != nullptr && *options_.cancel;
        if (finding_.exclusion) {
            options.time_limit =
                std::min(options.time_limit.value_or(glance_seconds), glance_seconds);
            options.on_progress = nullptr;
        } else if (!options.time_limit) {
            options.cancel = &stop;
            options.on_progress = [this, &stop](const Progress& progress) {
                if (options_.on_progress) options_.on_progress(progress);
                stop = (options_.cancel != nullptr && *options_.cancel) ||
                       (progress.seconds >= courtesy_seconds && is_settled(progress));
            };
        }
        Solved solved = solve_prepared(model_, options);
        result_ = std::move(solved.result);
        parts_ = *solved.parts;
    }

    [[nodiscard]] bool is_settled(const Progress& progress) const {
        const Bound& reached = maximizes_ ? progress.lower : progress.upper;
        const Bound& proved = maximizes_ ? progress.upper : progress.lower;
        if (kind_ == Claim::Kind::feasible) return finding_.witness.has_value();
        if (kind_ == Claim::Kind::infeasible) return reached.has_value();
        if (kind_ == Claim::Kind::unbounded) return proved.has_value();
        if (kind_ == Claim::Kind::infeasible_or_unbounded) return reached && proved;
        return beats_claim(reached) || falls_short_of_claim(proved);
    }

    [[nodiscard]] bool beats_claim(const Bound& value) const {
        return value && room_.value &&
               (maximizes_ ? *value > room_.value->high : *value < room_.value->low);
    }

    [[nodiscard]] bool falls_short_of_claim(const Bound& value) const {
        return value && room_.value &&
               (maximizes_ ? *value < room_.value->low : *value > room_.value->high);
    }

    [[nodiscard]] const Bound& reached_value() const {
        return maximizes_ ? result_.lower : result_.upper;
    }
    [[nodiscard]] const Bound& proved_value() const {
        return maximizes_ ? result_.upper : result_.lower;
    }

    /// The solver's point may be the better witness, and the witness as good a solution.
    void share_points() {
        const bool is_point = result_.status == Status::optimal || result_.status == Status::limit;
        if (is_about_a_point(kind_) && is_point && result_.solution &&
            room_.contains(*model_, *result_.solution) &&
            (!finding_.witness || (kind_ == Claim::Kind::optimal && improves_on_witness()))) {
            finding_.witness = parts_.solution;
        }
        if (!finding_.witness || !is_point) return;
        const Rational value = objective_at(*model_, witness_point());
        if (result_.objective && is_better(*result_.objective, value)) return;
        result_.solution = witness_point();
        result_.objective = value;
        (maximizes_ ? result_.lower : result_.upper) = value;
        parts_.solution = finding_.witness;
        parts_.upper = to_fraction(minimized(value));
        parts_.cell.reset();
    }

    [[nodiscard]] bool improves_on_witness() const {
        return result_.objective &&
               is_better(*result_.objective, objective_at(*model_, witness_point()));
    }

    [[nodiscard]] bool room_is_empty() const {
        const bool ends_at_infimum =
            result_.status == Status::unattained && room_.value &&
            result_.value == (maximizes_ ? room_.value->low : room_.value->high);
        return finding_.exclusion || result_.status == Status::infeasible ||
               falls_short_of_claim(proved_value()) || ends_at_infimum;
    }

    /// Of "infeasible or unbounded", the half that is still standing, if one is. Its verdict is
    /// then that of the whole claim.
    [[nodiscard]] Claim::Kind recorded_kind() const {
        if (kind_ != Claim::Kind::infeasible_or_unbounded) return kind_;
        return result_.solution ? Claim::Kind::unbounded : Claim::Kind::infeasible;
    }

    [[nodiscard]] Verdict verdict() const {
        const Status status = result_.status;
        const auto either = [](bool confirmed, bool refuted) {
            if (confirmed) return Verdict::confirmed;
            return refuted ? Verdict::refuted : Verdict::undecided;
        };
        switch (recorded_kind()) {
            case Claim::Kind::feasible:
                return either(finding_.witness.has_value(), room_is_empty());
            case Claim::Kind::infeasible:
                return either(status == Status::infeasible, result_.solution.has_value());
            case Claim::Kind::unbounded:
                return either(status == Status::unbounded,
                              status == Status::infeasible || proved_value().has_value());
            case Claim::Kind::optimal:
            case Claim::Kind::infeasible_or_unbounded:
                break;
        }
        const bool beaten = beats_claim(reached_value());
        return either(finding_.witness && status == Status::optimal && !beaten,
                      room_is_empty() || beaten || status == Status::unattained ||
                          status == Status::unbounded);
    }

    [[nodiscard]] std::string witness_in_words() const {
        if (!finding_.witness) return {};
        const std::vector<Rational> point = witness_point();
        const std::string objective = number_in_words(objective_at(*model_, point));
        if (!room_.has_point()) return "a bilevel feasible point has objective " + objective;
        return (room_.has_whole_point() && point == room_.printed
                    ? "the point is bilevel feasible, with objective "
                    : "an exact bilevel feasible point lies within the room allowed, with "
                      "objective ") +
               objective;
    }

    std::string reason(Verdict verdict) {
        const std::string standing = standing_of(*model_, result_);
        if (verdict == Verdict::refuted) return joined_clauses(refutation_in_words(), standing);
        std::string settled = joined_clauses(witness_in_words(), standing);
        if (verdict == Verdict::confirmed) return settled;
        const bool point_open = room_.has_point() && !finding_.witness;
        return joined_clauses(point_open ? "the search stopped before the point was judged"
                                         : "the search stopped before the model was solved",
                              settled);
    }

    std::string refutation_in_words() {
        const std::string objective = number_in_words(result_.objective.value_or(Rational()));
        if (kind_ == Claim::Kind::infeasible) {
            return "the model is not infeasible after all: a bilevel feasible point has "
                   "objective " +
                   objective;
        }
        if (kind_ == Claim::Kind::unbounded) return "the model is not unbounded";
        if (kind_ == Claim::Kind::infeasible_or_unbounded) {
            return "the model is neither infeasible nor unbounded";
        }
        if (!cause_.words.empty()) return cause_.words;
        if (finding_.exclusion) return "no optimal point lies within the room allowed";
        if (result_.status == Status::infeasible) return "no point is bilevel feasible";
        if (falls_short_of_claim(proved_value())) return "no bilevel feasible point is that good";
        cause_ = cause_as_printed_;
        std::string better;
        if (beats_claim(result_.objective)) {
            better = "another point is better, with objective " + objective;
        }
        return joined_clauses(
            cause_.words.empty() ? "" : "as the point is printed, " + cause_.words, better);
    }

    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::shared_ptr<const Model> model_;
    Claim::Kind kind_;
    ClaimRoom room_;
    Options options_;
    bool maximizes_;

    RegionFinding finding_;
    Cause cause_;             ///< Of the refutation, where that lies in the point.
    Cause cause_as_printed_;  ///< Why the printed point is no witness, though it meets every row.
    Result result_;
    CertificateParts parts_;
};

}  // namespace

std::string to_string(Verdict verdict) {
    if (verdict == Verdict::confirmed) return "confirmed";
    return verdict == Verdict::refuted ? "refuted" : "undecided";
}

Audit audit(const Model& model, const Claim& claim, const Options& options) {
    refuse_checkpoint(options);
    return Auditor(model, claim, options).run();
}

}  // namespace bicert
