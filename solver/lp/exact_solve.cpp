#include "lp/exact_solve.hpp"

namespace bicert {

ExactSolution solve_exactly(std::span<const Inequality* const> rows, const Box& box,
                            const Form& objective, const Basis& start, Meter& meter) {
    ExactSimplex simplex({rows.begin(), rows.end()}, box, meter, start);
    const ExactSimplex::Outcome outcome = simplex.minimize(objective);
    ExactSolution solution{outcome, simplex.vertex(), simplex.ray(), {}, simplex.basis()};
    if (outcome == ExactSimplex::Outcome::unbounded) return solution;
    const Int weight = outcome == ExactSimplex::Outcome::optimal ? simplex.determinant() : 0;
    const Int divisor = std::max(gcd(content(simplex.multipliers()), weight), Int(1));
    solution.multipliers = {divided(simplex.multipliers(), divisor), floor_div(weight, divisor)};
    return solution;
}

}  // namespace bicert
