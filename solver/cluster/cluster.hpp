// The workers, as rank 0 sees them.
#pragma once

#include <iosfwd>

#include "cluster/link.hpp"
#include "methods/escort.hpp"

namespace bicert {

class Cluster final : public Helpers {
public:
    explicit Cluster(Link& link) : link_(link) {}

    [[nodiscard]] bool has_workers() const { return link_.ranks() > 1; }
    /// As `solve`, and once only. With `record`, rank 0 leaves all subtrees to the workers, and
    /// writes there what each has cost.
    Result solve(const Model& model, const Options& options, std::ostream* record);
    /// Tells the workers to quit, whether or not there was a search. Returns whether all of them
    /// answered in time.
    bool dismiss();

private:
    void help(BilevelSearch& search, const Options& options, Run& run,
              const std::function<void()>& work) override;
    void send_quit();

    Link& link_;
    std::ostream* record_ = nullptr;
    bool has_sent_quit_ = false;
};

}  // namespace bicert
