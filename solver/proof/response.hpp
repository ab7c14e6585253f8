// A point that the follower could have chosen, and the disjunction that it gives.
#pragma once

#include <vector>

#include "model/problem.hpp"
#include "numbers/box.hpp"

namespace bicert {

/// The map T of the `respond` rule.
struct Response {
    struct Coordinate {
        int variable = 0;
        Affine value;
    };

    bool is_shift = false;  ///< T = x + value / denominator, rather than value / denominator.
    Int denominator = 1;
    std::vector<Coordinate> coordinates;  ///< By increasing variable; zero where there is none.

    static Response constant(bool is_shift, const Form& values);
};

/// Either T breaks the side of one of the cases, or the conclusion ψ·x <= ψ·T holds.
struct Disjunction {
    struct Case {
        int side = 0;
        Inequality kept;
    };

    Response response;
    std::vector<Case> cases;  ///< The follower's sides that T does not plainly keep.
    Inequality conclusion;
};

class ResponseAnalyser {
public:
    explicit ResponseAnalyser(const Problem& problem);

    Disjunction analyse(Response response, const Box& box);

private:
    /// Sets sum_ to the linear part of form·e, and returns its constant.
    Int substitute(const Form& form);
    bool is_at_most(const Box& box, const Int& limit) const;

    const Problem& problem_;
    std::vector<Form> leader_terms_;  ///< Of each of the follower's sides.
    std::vector<Form> follower_terms_;
    std::vector<const Affine*> values_;  ///< e, by variable.
    FormSum sum_;
};

}  // namespace bicert
