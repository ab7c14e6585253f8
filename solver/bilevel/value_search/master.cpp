#include "bilevel/value_search/master.hpp"

#include <algorithm>
#include <array>

#include "bilevel/team.hpp"
#include "bilevel/value_search/master_referee.hpp"
#include "lp/exact_solve.hpp"
#include "mip/techniques.hpp"
#include "model/bounds.hpp"

namespace bicert {
namespace {

Team master_team(const Hearing& hearing, const std::optional<Point>& refuge, Context& context) {
    static constexpr std::array list{BICERT_VALUE_TECHNIQUES(BICERT_TECHNIQUE_INFO)};
    static constexpr std::array makers{BICERT_VALUE_TECHNIQUES(BICERT_TECHNIQUE_MAKER)};
    const auto follower = std::make_shared<Follower>(hearing.problem, context);
    Team team{std::make_unique<MasterReferee>(hearing, follower, refuge), {}};
    for (const auto make : makers)
        team.members.push_back({&list[team.members.size()], [=] { return make(*follower); }});
    for (Team::Member& member : mip_members()) team.members.push_back(std::move(member));
    return team;
}

class MasterWriter {
public:
    MasterWriter(const Problem& problem, const Goal& whole) : problem_(problem), goal_(whole) {
        const int label = goal_.start.next_label;
        const bool is_exact = only_on(problem.psi, problem.integer);
        stand_in_ = {primitive(scaled(problem.psi, -1)),
                     problem.size(),
                     {{}, label},
                     {{}, label + (is_exact ? 2 : 1)},
                     is_exact};
        goal_.start.next_label += 3;
        goal_.prelude = stand_in_.definition();
        goal_.facts.clear();
        goal_.linked_sides.clear();
        goal_.branch_first.push_back(0);
        goal_.start.integer.push_back(1);
        goal_.start.box.resize(problem.size() + 1);
        for (int j = 0; j < problem.size(); ++j) {
            if (problem.follower[j] == 0) continue;
            // They occur in no fact, so any box for them is right.
            goal_.start.integer[j] = 0;
            goal_.start.box.set(j, End::lower, 0);
            goal_.start.box.set(j, End::upper, 0);
        }
    }

    /// Returns whether the objective and the leader's rows can do without the follower's variables.
    bool restate() {
        // The floating-point simplex does not trust a stand-in that is very large.
        constexpr int most_bits = 22;
        if (coefficient_bits(stand_in_.form) > most_bits) return false;
        std::optional<Form> objective = restated(goal_.objective.form);
        if (!objective || !take_sides()) return false;
        goal_.objective.form = std::move(*objective);
        return stand_in_.is_exact || stand_in_.coefficient(goal_.objective.form).sign() > 0;
    }

    std::optional<Goal> finish(const std::optional<Point>& refuge, Context& context) {
        Knowledge known = initial_knowledge(goal_);
        // The judge starts with the refuge as a response.
        if (refuge)
            known.box.set(stand_in_.variable, End::lower,
                          evaluate(stand_in_.form, *refuge).floor());
        if (!prefers_less_gain(known.box) || !is_bounded_below(known, context)) return std::nullopt;
        goal_.stand_in = std::move(stand_in_);
        return std::move(goal_);
    }

private:
    [[nodiscard]] std::optional<Form> restated(const Form& terms) const {
        std::optional<Form> result = stand_in_.substituted(terms);
        const auto is_followers = [&](const Entry& term) {
            return term.index < problem_.size() && problem_.follower[term.index] != 0;
        };
        return result && std::ranges::any_of(*result, is_followers) ? std::nullopt : result;
    }

    void derive(Inequality fact, const Combination& sum) {
        goal_.facts.push_back({make_fact(std::move(fact)), goal_.start.next_label++});
        append_step(step::Gives{sum, goal_.facts.back()}, goal_.prelude);
    }

    /// From above for sign 1. A variable without the bound that this needs may have it from a side
    /// with one leader's variable.
    void bound_stand_in(const Box& box, int sign) {
        const Form rest = scaled(stand_in_.form, sign);
        IntVector missing(problem_.size());
        for (const auto& [j, value] : rest) {
            if (!box.has(j, opposite(least_end(value)))) missing[j] = value;
        }
        std::vector<Known> sides;
        std::vector<Int> weights;
        FormSum sum;
        sum.resize(problem_.size());
        sum.add(1, rest);
        Int rhs;
        for (const auto& [number, fact] : problem_.follower_sides) {
            if (fact->terms.size() != 2) continue;
            const Form own = follower_terms(problem_, fact->terms);
            if (own.size() != 1) continue;
            const Fraction weight(missing[own.front().index], own.front().value);
            if (weight <= Fraction() || !weight.is_integer()) continue;
            missing[own.front().index] = 0;
            sum.add(-weight.numerator(), fact->terms);
            rhs.add_product(weight.numerator(), fact->rhs);
            sides.push_back({fact, number});
            weights.push_back(weight.numerator());
        }
        const std::optional<Int> most = box.maximum(sum);
        if (!most) return;
        Combination combination{{sign > 0 ? &stand_in_.at_most : &stand_in_.at_least, 1}};
        for (int i = 0; i < count(sides); ++i) combination.push_back({&sides[i], weights[i]});
        if (sign < 0) least_label_ = goal_.start.next_label;
        derive(stand_in_.weakened({{{stand_in_.variable, sign}}, *most + rhs}), combination);
    }

    /// Without the leader's bounds on the follower's variables, which an answer may break.
    [[nodiscard]] Box bounds_of_any_answer(const Flags& is_followers) const {
        Box box(problem_.size());
        for (const auto& [number, fact] : problem_.sides) {
            if (fact->terms.size() == 1 &&
                (is_followers[number] != 0 || problem_.follower[fact->terms.front().index] == 0))
                tighten_by(*fact, problem_.integer, box);
        }
        return box;
    }

    bool take_sides() {
        Flags is_followers(problem_.side_numbers);
        for (const Side& side : problem_.follower_sides) is_followers[side.number] = 1;
        const Box box = bounds_of_any_answer(is_followers);
        bound_stand_in(box, 1);
        bound_stand_in(box, -1);
        for (const auto& [number, fact] : problem_.sides) {
            const Known side{fact, number};
            if (follower_terms(problem_, fact->terms).empty()) {
                goal_.facts.push_back(side);
            } else if (is_followers[number] == 0 && !box.implies(*fact)) {
                const std::optional<Form> terms = restated(fact->terms);
                if (!terms || !stand_in_.is_exact) return false;
                derive({*terms, fact->rhs}, stand_in_.derivation(side, *terms));
            }
        }
        return true;
    }

    [[nodiscard]] static Int coefficient(const Form& terms, int j) {
        const auto term = std::ranges::find(terms, j, &Entry::index);
        return term == terms.end() ? 0 : term->value;
    }

    /// Whether the side is half of an equation that just gives the gain another name: a variable
    /// that follows it wherever it goes. Adds that variable's part to the objective's slope.
    bool only_renames(const Inequality& side, const Box& box, Fraction& slope) const {
        const Int per_gain = -side.terms.back().value;
        for (const auto& [j, value] : side.terms) {
            if (j == stand_in_.variable || problem_.linking[j] != 0) continue;
            std::vector<const Inequality*> others;
            for (const Known& known : goal_.facts) {
                const Form& terms = known.fact->terms;
                if (known.fact.get() != &side && terms.size() > 1 &&
                    !coefficient(terms, j).is_zero())
                    others.push_back(known.fact.get());
            }
            if (others.size() != 1 || !are_opposite(*others[0], side)) continue;
            const Fraction pace(per_gain, value);
            const End end = least_end(value);
            const bool is_free =
                !box.has(j, end) || box.implies({added(side.terms, -1, {{j, value}}),
                                                 side.rhs - value * box.bound(j, end)});
            if (!is_free || has_hidden_bound(j, box) ||
                (problem_.integer[j] != 0 && !pace.is_integer()))
                continue;
            slope = slope + pace * Fraction(coefficient(goal_.objective.form, j));
            return true;
        }
        return false;
    }

    /// The box holds only whole bounds.
    [[nodiscard]] bool has_hidden_bound(int j, const Box& box) const {
        return std::ranges::any_of(goal_.facts, [&](const Known& known) {
            const Form& terms = known.fact->terms;
            return terms.size() == 1 && terms.front().index == j && !box.implies(*known.fact);
        });
    }

    [[nodiscard]] bool prefers_less_gain(const Box& box) const {
        Fraction slope = coefficient(goal_.objective.form, stand_in_.variable);
        for (const Known& known : goal_.facts) {
            const Form& terms = known.fact->terms;
            const bool needs_gain = !terms.empty() && terms.back().index == stand_in_.variable &&
                                    terms.back().value.sign() < 0;
            if (needs_gain && known.label != least_label_ && !only_renames(*known.fact, box, slope))
                return false;
        }
        return slope >= Fraction();
    }

    [[nodiscard]] bool is_bounded_below(const Knowledge& known, Context& context) const {
        if (known.box.maximum(scaled(goal_.objective.form, -1))) return true;
        try {
            return solve_exactly(inequalities_of(known.rows), known.box, goal_.objective.form, {},
                                 context.meter())
                       .outcome != ExactSimplex::Outcome::unbounded;
        } catch (const Interrupted&) {
            return false;
        }
    }

    const Problem& problem_;
    Goal goal_;
    StandIn stand_in_;
    int least_label_ = -1;  ///< Of the stand-in's lower bound, which the follower always meets.
};

}  // namespace

std::optional<Goal> master_goal(const Hearing& hearing, const Goal& whole, Context& context) {
    const Problem& problem = hearing.problem;
    for (int j = 0; j < problem.size(); ++j) {
        if (problem.linking[j] != 0 && problem.integer[j] == 0) return std::nullopt;
    }
    if (context.parameters().value_search == 0 || problem.psi.empty()) return std::nullopt;
    MasterWriter writer(problem, whole);
    if (!writer.restate()) return std::nullopt;
    // The search does not have the follower's rows. They must leave an optimum, or else a linear
    // proof that they leave nothing.
    std::optional<Point> refuge;
    if (Packing::recognise(problem)) {
        // Its techniques take the stand-in for the gain itself.
        if (!only_on(problem.psi, problem.integer)) return std::nullopt;
    } else {
        try {
            const std::optional<Blockers> blockers = Blockers::find(problem);
            if (!blockers || improving_ray(problem, context)) return std::nullopt;
            refuge = find_refuge(*blockers, context);
        } catch (const Interrupted&) {
            return std::nullopt;
        }
        if (!refuge && !problem.has_linear_follower()) return std::nullopt;
    }
    std::optional<Goal> goal = writer.finish(refuge, context);
    if (goal)
        goal->make_team = [&hearing, refuge](Context& own) {
            return master_team(hearing, refuge, own);
        };
    return goal;
}

}  // namespace bicert
