// What rank 0 and the workers tell each other.
//
// To a worker:
//   start     a Briefing
//   root      a tree's index and its Root, before any of its subtrees
//   best      the incumbent's Value and Path
//   work      Orders, each followed by its Task
//   recall    end the dives soon, and return the subtrees that wait
//   quit      the last message
// To rank 0:
//   solution  a Value, or none for a ray, then the Path and the text of its proof
//   report    Outcomes, each followed by its text and its list of Tasks
//   text      a block of a text that was too long for the message before
//   stop      a signal has come or, if the flag is set, the memory limit
//   failure   the words of an exception
//   bye       the last message
#pragma once

#include "checkpoint/encoding.hpp"
#include "cluster/link.hpp"
#include "search/route.hpp"

namespace bicert {

struct Briefing {
    Problem problem;
    std::vector<Route> routes;
    bool with_proof = false;
    bool is_polynomial = false;
    unsigned threads = 1;
    std::vector<std::pair<std::string, std::string>> settings;
    std::optional<std::uint64_t> memory_limit;
    std::optional<std::uint64_t> longest_dive_seconds;
};

struct Order {
    int tree = 0;
    std::optional<Value> target;
    std::uint64_t nodes = 0;
    std::uint64_t work = 0;
};

struct Outcome {
    int tree = 0;
    Section section = 0;
    bool is_dropped = false;
    std::uint64_t nodes = 0;
    std::uint64_t work = 0;
    std::uint64_t microseconds = 0;
};

auto fields(Like<Briefing> auto& x) {
    return std::tie(x.problem, x.routes, x.with_proof, x.is_polynomial, x.threads, x.settings,
                    x.memory_limit, x.longest_dive_seconds);
}
auto fields(Like<Order> auto& x) {
    return std::tie(x.tree, x.target, x.nodes, x.work);
}
auto fields(Like<Outcome> auto& x) {
    return std::tie(x.tree, x.section, x.is_dropped, x.nodes, x.work, x.microseconds);
}

/// A message to rank 0. Proof text may be longer than any rank should hold in memory.
class Parcel : public Encoder {
public:
    /// The spool may be null.
    void put_spool(std::shared_ptr<Spool> text);
    /// Waits while rank 0 is behind with a long text.
    void send(Link& link, Subject subject);

private:
    std::vector<std::shared_ptr<Spool>> long_texts_;
};

/// The next text of a Parcel from that rank. Throws Interrupted if the run ends while it waits.
std::shared_ptr<Spool> take_spool(Decoder& parcel, int rank, Link& link, Run& run);

}  // namespace bicert
