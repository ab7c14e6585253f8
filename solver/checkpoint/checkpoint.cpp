#include "checkpoint/checkpoint.hpp"

#include <algorithm>

namespace bicert {
namespace {

constexpr double milliseconds_per_second = 1000;

/// Whether the two differ at most in the values of their non-zeros and right sides.
bool have_one_shape(const Problem& a, const Problem& b) {
    const auto has_same_places = [](const Side& one, const Side& other) {
        return one.number == other.number && std::ranges::equal(one.fact->terms, other.fact->terms,
                                                                {}, &Entry::index, &Entry::index);
    };
    return a.integer == b.integer && a.follower == b.follower &&
           std::ranges::equal(a.sides, b.sides, has_same_places) &&
           std::ranges::equal(a.follower_sides, b.follower_sides, has_same_places);
}

std::string how_it_differs(const Problem& saved, const Problem& problem) {
    if (saved.size() != problem.size() || saved.side_numbers != problem.side_numbers) {
        return std::to_string(saved.size()) + " variable(s) and " +
               std::to_string(saved.side_numbers / 2 - saved.size()) + " row(s)";
    }
    if (saved.integer != problem.integer || saved.follower != problem.follower)
        return "other types or levels of variables";
    return "other terms, finite bounds or levels of rows";
}

std::string encoded(const Problem& problem) {
    Encoder encoder;
    encoder(problem);
    return std::move(encoder.bytes);
}

}  // namespace

Checkpoint::Checkpoint(const std::filesystem::path& path, const Problem& problem, bool with_proof,
                       Run& run)
    : journal_(path), with_proof_(with_proof), run_(run) {
    const std::vector<Stretch> records = journal_.records();
    try {
        for (const Stretch& place : records) {
            const std::string content = journal_.spool()->read(place);
            Decoder record(content);
            &place == &records.front() ? require_same(record, problem) : read_changes(record);
        }
    } catch (const std::out_of_range& error) {
        journal_.refuse(std::string("it is damaged: ") + error.what());
    }
    drop_stumps();
    journal_.begin();
    if (!records.empty()) return;
    Encoder record;
    record(encoded(problem), with_proof);
    journal_.commit(record.bytes);
}

void Checkpoint::require_same(Decoder& record, const Problem& problem) const {
    if (const std::string_view saved = record.take_text(); saved != encoded(problem)) {
        const auto other = Decoder(saved).next<Problem>();
        if (have_one_shape(other, problem)) {
            journal_.refuse(
                "it belongs to a model with other numbers; the model has changed, or was read with "
                "another --numbers");
        }
        journal_.refuse("it belongs to another model, with " + how_it_differs(other, problem));
    }
    if (record.next<bool>() == with_proof_) return;
    journal_.refuse(with_proof_ ? "it has no proof, so it can go on only without a certificate"
                                : "it has a proof, so it can go on only with a certificate");
}

void Checkpoint::read_changes(Decoder& record) {
    Effort& effort = earlier_.emplace(Effort());
    record(effort.nodes, effort.milliseconds, last_run_milliseconds_, routes_);
    saved_.resize(routes_.size());
    for (SavedTree& tree : saved_) tree.read(record, spool());
    for (auto& solution : record.next<std::vector<Solution>>())
        solutions_.push_back(std::move(solution));
}

/// A root without its presolve and cuts would slow all that follows, so it starts again. But a run
/// with hardly more time than the last would only be cut short again, and never get further.
void Checkpoint::drop_stumps() {
    const std::optional<double>& limit = run_.limits.seconds;
    const bool has_more_time = !limit || *limit * milliseconds_per_second >
                                             2 * static_cast<double>(last_run_milliseconds_ + 1);
    for (SavedTree& tree : saved_) {
        if (has_more_time && tree.is_stump()) tree = {};
    }
    if (std::ranges::none_of(saved_, &SavedTree::has_begun)) routes_.clear();
}

void Checkpoint::restore(std::vector<Route> routes, std::vector<Tree*> trees) {
    routes_ = std::move(routes);
    trees_ = std::move(trees);
    saved_.resize(trees_.size());
    for (const auto& [value, path, proof] : std::exchange(solutions_, {})) {
        const FeasiblePath feasible{path, proof ? proof_in(journal_.spool(), proof) : nullptr};
        for (Tree* tree : trees_) tree->offer(value, feasible);
        best_saved_ = value;
    }
    for (int i = 0; i < count(trees_); ++i) saved_[i].restore(*trees_[i]);
}

Checkpoint::Solution Checkpoint::stored(std::optional<Value> value, const FeasiblePath& feasible) {
    Solution solution{std::move(value), feasible.path, std::nullopt};
    if (!feasible.follower_proof) return solution;
    solution.proof = journal_.spool()->append(*feasible.follower_proof->joined(run_.new_spool()));
    return solution;
}

std::vector<Checkpoint::Solution> Checkpoint::new_solutions() {
    std::vector<Solution> solutions;
    for (const Tree* tree : trees_) {
        for (const std::optional<Incumbent>& found : {tree->last_point(), tree->incumbent()}) {
            if (!found || (best_saved_ && found->value >= *best_saved_)) continue;
            best_saved_ = found->value;
            solutions.push_back(stored(found->value, found->feasible));
        }
        if (const std::optional<FeasiblePath> ray = tree->ray())
            solutions.push_back(stored({}, *ray));
    }
    return solutions;
}

void Checkpoint::save() {
    const Effort before = earlier_.value_or(Effort());
    const auto milliseconds =
        static_cast<std::uint64_t>(run_.limits.elapsed() * milliseconds_per_second);
    Encoder record;
    record(before.nodes + run_.limits.nodes_so_far(), before.milliseconds + milliseconds,
           milliseconds, routes_);
    for (int i = 0; i < count(trees_); ++i) saved_[i].write_changes(*trees_[i], record);
    // After the trees, whose proofs may rest on any solution up to then.
    record(new_solutions());
    journal_.commit(record.bytes);
}

}  // namespace bicert
