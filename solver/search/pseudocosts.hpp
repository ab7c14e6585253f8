// The choice of a branching variable, by reliability branching (Achterberg, Koch and Martin).
#pragma once

#include <array>
#include <vector>

#include "context/parameters.hpp"
#include "lp/dual_simplex.hpp"

namespace bicert {

/// The branch `variable <= floor` or `variable >= floor + 1`.
struct Split {
    int variable = -1;
    double value = 0;        ///< In the parent's solution.
    double objective = 0;    ///< The parent's.
    End first = End::upper;  ///< The end that the first child bounds.
};

class Pseudocosts {
public:
    /// A variable's branches are tried on the simplex until each was seen `reliability` times.
    Pseudocosts(const Parameters& parameters, int reliability)
        : parameters_(parameters), reliability_(reliability) {}

    /// Among candidates that are fractional at `point`, where the simplex has that objective. The
    /// simplex's basis is left as it was.
    Split choose(const std::vector<int>& candidates, const Doubles& point, double objective,
                 DualSimplex& simplex, const Doubles& lower, const Doubles& upper, double cutoff);
    /// A node's relaxation took so many pivots. From the first call on, trial branchings get pivots
    /// in proportion, and go on for as long as they improve the choice.
    void count_node(std::uint64_t pivots);
    /// Notes the objective of the child that bounds that end.
    void record(const Split& split, End end, double objective);

private:
    struct Average {
        double sum = 0;
        int samples = 0;
    };

    [[nodiscard]] double expected_gain(int variable, double value, End end) const;
    double probe(const Split& split, End end, DualSimplex& simplex, double cutoff);

    const Parameters& parameters_;
    int reliability_;
    std::vector<std::array<Average, 2>>
        gains_;  ///< For each unit of distance, by variable and end.
    Average overall_;
    Average node_pivots_;
    double probe_pivots_ = 0;
    std::vector<std::pair<double, int>> ranking_;
    WarmStart saved_;
    Doubles lower_;
    Doubles upper_;
};

}  // namespace bicert
