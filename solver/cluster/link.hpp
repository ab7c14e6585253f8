// Messages between the ranks. No other file knows MPI.
#pragma once

#include <chrono>
#include <list>
#include <memory>
#include <optional>
#include <string>

namespace bicert {

/// protocol.hpp says what each holds.
enum class Subject {
    start,
    root,
    best,
    work,
    recall,
    quit,
    solution,
    report,
    text,
    stop,
    failure,
    bye
};

struct Message {
    int rank = 0;
    Subject subject = Subject::quit;
    std::string bytes;
};

/// No call waits for another rank, since MPI would spin meanwhile, on a core that should search.
/// Messages from one rank keep their order. One thread at a time may use it.
class Link {
public:
    static constexpr int any_rank = -1;
    /// Between two looks for messages.
    static constexpr std::chrono::duration<double> pause{0.001};

    Link();
    Link(const Link&) = delete;
    Link& operator=(const Link&) = delete;
    ~Link();

    [[nodiscard]] int rank() const { return rank_; }
    [[nodiscard]] int ranks() const { return ranks_; }

    void send(int rank, Subject subject, std::shared_ptr<const std::string> bytes);
    void send(int rank, Subject subject, std::string bytes = {}) {
        send(rank, subject, std::make_shared<const std::string>(std::move(bytes)));
    }
    std::optional<Message> receive(int rank = any_rank);
    /// The messages that have not left yet.
    std::size_t backlog();
    /// Ends all ranks.
    [[noreturn]] static void abort(int status);

private:
    struct Sending;

    int rank_ = 0;
    int ranks_ = 1;
    std::list<Sending> sendings_;
};

}  // namespace bicert
