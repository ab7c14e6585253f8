#include "solver/support.hpp"

#include <boost/test/unit_test.hpp>
#include <random>

#include "reference/run_checker.hpp"

namespace bicert::testing {

Result solve_and_verify(const std::string& model, const Options& options) {
    Result result = solve(parse_model(model), options);
    const bicert_check::Verdict verdict = run_checker(certificate_text(result), model);
    BOOST_REQUIRE_MESSAGE(verdict.verified, "line " << verdict.line << ": " << verdict.reason);
    return result;
}

std::string frobenius_model(std::initializer_list<Integer> coins, bool real_amount) {
    std::ostringstream paid;
    std::ostringstream model;
    model << "follower\n";
    int index = 0;
    for (const Integer& coin : coins) {
        model << "integer x" << index << " >= 0\n";
        paid << " + " << coin << " x" << index++;
    }
    model << "maximize" << paid.str() << '\n'
          << paid.str() << " <= z\nleader\n"
          << (real_amount ? "real" : "integer") << " z in [0, " << std::min(coins) * std::max(coins)
          << "]\nmaximize z\n"
          << paid.str() << " <= z - 1\n";
    return model.str();
}

std::string knapsack_interdiction(int items) {
    std::minstd_rand random(7);
    std::ostringstream model;
    std::ostringstream profit;
    std::ostringstream weight;
    std::ostringstream cost;
    for (int j = 0; j < items; ++j) {
        const auto size = 50 + random() % 50;
        model << "leader\nbinary z" << j << "\nfollower\nbinary x" << j << "\nx" << j << " + z" << j
              << " <= 1\n";
        weight << " + " << size << " x" << j;
        profit << " + " << size + random() % 20 << " x" << j;
        cost << " + " << 50 + random() % 50 << " z" << j;
    }
    model << "maximize" << profit.str() << '\n'
          << weight.str() << " <= " << 28 * items << "\nleader\nminimize" << profit.str() << '\n'
          << cost.str() << " <= " << 28 * items << '\n';
    return model.str();
}

}  // namespace bicert::testing
