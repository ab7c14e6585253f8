// Solving a model exactly, with a certificate.
#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "bicert/model.hpp"

namespace bicert {

enum class Status { optimal, unattained, infeasible, unbounded, limit };

/// The word that certificates and JSON use.
std::string to_string(Status status);

enum class Method {
    automatic,  ///< The best method for the model; today that is always `branch`.
    branch,     ///< Branch and cut.
    bisect,     ///< The algorithm of Köppe, Queyranne and Ryan, for bounded integer followers.
};

/// Objective values here and in Result are in the model's own sense, with its constant.
struct Progress {
    double seconds = 0;
    std::uint64_t nodes = 0;
    Bound lower;
    Bound upper;
    /// Variables along which a relaxation was unbounded; the search may not end while there are
    /// any.
    std::vector<std::string> unbounded_variables;
};

struct Options {
    Method method = Method::automatic;
    std::optional<double> time_limit;  ///< In seconds.
    std::optional<std::uint64_t> node_limit;
    unsigned threads = 1;  ///< One thread gives the same certificate on every run.
    /// An unattained infimum v comes with a point within epsilon * max(1, |v|) of it.
    Rational epsilon{1, 1000000};
    bool certificate = true;
    /// Where a long proof waits, in a nameless file. Empty means the system's temporary folder.
    std::filesystem::path scratch_directory;
    /// Called about once a second, by one thread at a time.
    std::function<void(const Progress&)> on_progress;
    /// Once this is true, the search ends as it does at a limit. A signal handler may set it.
    const std::atomic<bool>* cancel = nullptr;
    /// In bytes. The search ends as at any limit once the process holds that much memory.
    std::optional<std::uint64_t> memory_limit;
    /// Names from `parameters()` with their values; "on" and "off" stand for 1 and 0.
    std::vector<std::pair<std::string, std::string>> settings;
    /// For `solve` alone. The search goes on from this file if it exists, and is saved there now
    /// and then and at its end. The certificate reads its proof from it. Limits count from each
    /// call.
    std::filesystem::path checkpoint = {};
    double checkpoint_every = 300;  ///< In seconds.
};

/// A number that tunes the search, or the effort given to one technique, where 0 turns it off.
/// None can change an answer. The list follows the search, and may differ between releases.
struct ParameterInfo {
    std::string name;
    double default_value = 0;
    double least = 0;
    double greatest = 0;
    std::string help;
};

std::vector<ParameterInfo> parameters();

/// Over the main search and all searches nested in it, so the seconds of two may overlap.
struct TechniqueStatistics {
    std::string name;
    std::uint64_t calls = 0;
    std::uint64_t yield = 0;  ///< The cuts, reductions, branchings and solutions that were used.
    double seconds = 0;
};

struct CertificateParts;

/// A proof in certificate format 1, or 2 if it needs the step `slack`. Copies share their content.
class Certificate {
public:
    explicit Certificate(std::shared_ptr<const CertificateParts> parts)
        : parts_(std::move(parts)) {}

    /// Throws std::runtime_error if the stream fails.
    void write(std::ostream& out) const;

private:
    std::shared_ptr<const CertificateParts> parts_;
};

struct Result {
    Status status = Status::limit;
    std::optional<Rational> value;  ///< For `optimal` and `unattained`.
    /// One value a variable: optimal, epsilon-optimal, the start of the ray, or the incumbent.
    std::optional<std::vector<Rational>> solution;
    std::optional<Rational> objective;  ///< At `solution`.
    /// For `unbounded`: solution + t * ray is bilevel feasible for t = 0, 1, 2, ...
    std::vector<Rational> ray;
    Bound lower;  ///< The proved bounds; both equal `value` where there is one.
    Bound upper;
    std::uint64_t nodes = 0;
    std::uint64_t queries = 0;  ///< The decision problems that `bisect` asked to find the value.
    double seconds = 0;
    std::vector<std::string> notes;  ///< Sentences for the user.
    std::optional<Certificate> certificate;
    std::vector<TechniqueStatistics> statistics;
};

/// Throws std::invalid_argument for a bad model, options or checkpoint, or for `bisect` with a real
/// follower, and std::runtime_error if the scratch file or the checkpoint cannot be written.
Result solve(const Model& model, const Options& options = {});

enum class Answer { yes, no, undecided };

struct Decision {
    Answer answer = Answer::undecided;
    std::vector<Rational> point;  ///< For `yes`.
    /// For `yes` and `no`, if the options ask for one. It audits the claim that there is such a
    /// point, with the verdict `confirmed` or `refuted`.
    std::optional<Certificate> certificate = std::nullopt;

    /// For `auto [answer, point] = decide(...)`.
    template <std::size_t Index>
    [[nodiscard]] auto& get() & {
        return std::get<Index>(std::tie(answer, point));
    }
    template <std::size_t Index>
    [[nodiscard]] auto& get() const& {
        return std::get<Index>(std::tie(answer, point));
    }
    template <std::size_t Index>
    [[nodiscard]] auto&& get() && {
        return std::move(get<Index>());
    }
};

/// The paper's BMILP_alpha and BILP_alpha: is some bilevel feasible point at least as good as
/// `alpha`? The answer is `no` at an unattained infimum, and `undecided` only at a limit.
Decision decide(const Model& model, const Rational& alpha, const Options& options = {});

}  // namespace bicert

template <>
struct std::tuple_size<bicert::Decision> : std::integral_constant<std::size_t, 2> {};

template <std::size_t Index>
struct std::tuple_element<Index, bicert::Decision>
    : std::tuple_element<Index, std::tuple<bicert::Answer, std::vector<bicert::Rational>>> {};
