// A search for any point, with no relaxation (after Luteberget and Sartor, 2023). One variable at a
// time jumps so as to mend a violated row; where no jump lowers the weighted violation, the weights
// of the violated rows grow.
#include <algorithm>

#include "mip/techniques.hpp"

namespace bicert {
namespace {

class Walk {
public:
    Walk(const Node& node, Doubles start)
        : domain_(node.domain),
          context_(node.context),
          point_(std::move(start)),
          free_from_(point_.size()) {
        for (int j = 0; j < domain_.size(); ++j) point_[j] = allowed(j, point_[j]);
        for (const FloatDomain::Row& row : domain_.rows()) {
            double squares = 1e-9;
            for (const FloatTerm& term : row.terms) squares += term.value * term.value;
            const double scale = std::sqrt(static_cast<double>(row.terms.size()) / squares);
            states_.push_back({dot(row.terms, point_) - row.rhs, scale, scale});
            file(count(states_) - 1);
            context_.meter().work += 20 + 4 * row.terms.size();
        }
    }

    /// Ends only at a feasible point, or by Interrupted.
    const Doubles& run() {
        constexpr int rows_sampled = 3;
        for (; !violated_.empty(); ++step_) {
            context_.spend(100);
            Jump best;
            for (int i = 0; i < std::min(rows_sampled, count(violated_)); ++i)
                rate_jumps(violated_[context_.dice().below(violated_.size())], best);
            if (best.gain <= 0) {
                for (const int row : violated_) states_[row].weight += states_[row].scale;
                context_.meter().work += 2 * violated_.size();
            }
            if (best.variable >= 0 && (best.gain > 0 || context_.dice().uniform() < 0.1))
                make(best);
        }
        return point_;
    }

private:
    struct RowState {
        double excess;
        double scale;  ///< One over a typical coefficient.
        double weight;
        int place = -1;  ///< In violated_.
    };
    struct Jump {
        int variable = -1;
        double step = 0;
        double gain = -Box::infinity;
    };

    [[nodiscard]] double allowed(int j, double value) const {
        return std::clamp(domain_.is_integer(j) ? std::rint(value) : value, domain_.lower()[j],
                          domain_.upper()[j]);
    }

    void file(int row) {
        RowState& state = states_[row];
        const bool is_violated = state.excess * state.scale > 1e-7;
        if (is_violated == (state.place >= 0)) return;
        if (is_violated) {
            state.place = count(violated_);
            violated_.push_back(row);
            return;
        }
        states_[violated_.back()].place = state.place;
        violated_[state.place] = violated_.back();
        violated_.pop_back();
        state.place = -1;
    }

    void rate_jumps(int row, Jump& best) {
        constexpr int variables_sampled = 40;
        const FloatForm& terms = domain_.rows()[row].terms;
        const int first = context_.dice().below(terms.size());
        int rated = 0;
        for (int i = 0; i < count(terms) && rated < variables_sampled; ++i) {
            const auto [j, value] = terms[(first + i) % terms.size()];
            context_.meter().work += 20;
            double step = -states_[row].excess / value;
            if (domain_.is_integer(j)) step = std::copysign(std::ceil(std::abs(step) - 1e-9), step);
            step = allowed(j, point_[j] + step) - point_[j];
            if (step == 0 || step_ < free_from_[j]) continue;
            ++rated;
            double gain = 0;
            for (const auto& [other, coefficient] : domain_.column(j)) {
                const RowState& state = states_[other];
                gain += state.weight * (std::max(state.excess, 0.0) -
                                        std::max(state.excess + coefficient * step, 0.0));
            }
            context_.meter().work += 10 + 4 * domain_.column(j).size();
            if (gain > best.gain) best = {j, step, gain};
        }
    }

    void make(const Jump& jump) {
        point_[jump.variable] += jump.step;
        free_from_[jump.variable] = step_ + 2 + context_.dice().below(4);
        for (const auto& [row, coefficient] : domain_.column(jump.variable)) {
            states_[row].excess += coefficient * jump.step;
            file(row);
        }
        context_.meter().work += 4 * domain_.column(jump.variable).size();
    }

    const FloatDomain& domain_;
    Context& context_;
    Doubles point_;
    std::vector<std::int64_t> free_from_;  ///< The step from which a variable may jump again.
    std::vector<RowState> states_;
    std::vector<int> violated_;
    std::int64_t step_ = 0;
};

class Jumps final : public Technique {
    void propose(const Node& node, Proposal& proposal) override {
        if (node.ceiling) return;
        // From zero first, and later from the relaxation's point.
        Doubles start = calls_++ == 0 ? Doubles() : node.point;
        start.resize(node.domain.size());
        proposal.points.push_back(Walk(node, std::move(start)).run());
    }

    int calls_ = 0;
};

}  // namespace

std::unique_ptr<Technique> make_jumps() {
    return std::make_unique<Jumps>();
}

}  // namespace bicert
