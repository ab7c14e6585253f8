#include "readers/dialects.hpp"

#include <array>
#include <cstdio>

namespace bicert::test {
namespace {

Rational random_tenths(Random& random) {
    return random.percent(50) ? Rational(random.between(-4, 4))
                              : Rational(random.between(-99, 99), 10);
}

template <class Entry>
void draw_entry(Random& random, NamePool& pool, Entry& entry) {
    std::swap(pool[random.below(pool.size())], pool.back());
    entry.name = pool.back();
    pool.pop_back();
    entry.level = random.percent(50) ? Level::leader : Level::follower;
    const Rational end = random_tenths(random);
    const std::size_t shape = random.below(4);
    if (shape != 0) entry.lower = end;
    if (shape != 1) entry.upper = shape == 2 ? end + Rational(random.between(1, 50), 10) : end;
}

std::vector<Term> random_terms(Random& random, const Model& model, bool follower_only) {
    std::vector<Term> terms;
    for (std::size_t j = 0; j < model.variables.size(); ++j) {
        const Rational value = random_tenths(random);
        const bool allowed = !follower_only || model.variables[j].level == Level::follower;
        if (allowed && random.percent(70) && !value.numerator().is_zero())
            terms.push_back({j, value});
    }
    return terms;
}

}  // namespace

Model random_named_model(Random& random, NamePool columns, NamePool rows) {
    Model model;
    model.variables.resize(1 + random.below(5));
    for (Variable& variable : model.variables) {
        draw_entry(random, columns, variable);
        const std::size_t shape = random.below(8);
        if (shape < 2 || random.percent(30)) variable.domain = Domain::integer;
        if (shape < 4) variable.lower = shape == 3 ? Bound() : Rational(0);
        if (shape < 4) variable.upper = shape < 2 ? Rational(1) : Bound();
        if (variable.domain == Domain::integer) {
            for (Bound* end : {&variable.lower, &variable.upper}) {
                if (*end) *end = Rational((*end)->numerator() / (*end)->denominator());
            }
        }
    }
    model.rows.resize(1 + random.below(4));
    for (Row& row : model.rows) {
        draw_entry(random, rows, row);
        row.terms = random_terms(random, model, false);
    }
    model.leader_objective.terms = random_terms(random, model, false);
    model.follower_objective.terms = random_terms(random, model, true);
    if (random.percent(10)) model.leader_objective.sense = Sense::maximize;
    if (random.percent(10)) model.leader_objective.constant = random_tenths(random);
    if (random.percent(50)) model.follower_objective.sense = Sense::maximize;
    return model;
}

std::string spelled_number(const Rational& value, NumberStyle style) {
    const int tenths = (value * 10).numerator().convert_to<int>();
    if (style == NumberStyle::fortran) return std::to_string(tenths) + "D-1";
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(),
                  style == NumberStyle::plain      ? "%g"
                  : style == NumberStyle::exponent ? "%.3E"
                                                   : "%.17g",
                  tenths / 10.0);
    return text.data();
}

std::string damaged(std::string text, Random& random) {
    for (int edits = random.between(1, 2); edits > 0; --edits) {
        const std::size_t at = random.below(text.size());
        const std::string piece =
            random.one_of<std::string>({"", "", " ", "\n", "\t", "1", "-", "$", "/", "(", ";", ":",
                                        ".", "e", "\n  + ", text.substr(at, 9)});
        text.replace(at, random.one_of<std::size_t>({0, 1, 1, 2, 8}), piece);
    }
    return text;
}

std::string random_aux(Random& random, const Model& model, bool ordered, NumberStyle style) {
    const bool indices = ordered && random.percent(50);
    const auto spelled = [indices](const auto& entries, std::size_t k) {
        return indices ? std::to_string(k) : entries[k].name;
    };
    std::vector<Rational> costs(model.variables.size());
    for (const Term& term : model.follower_objective.terms) costs[term.variable] = term.coefficient;
    std::string columns = indices ? "" : "@VARSBEGIN\n";
    std::string rows = indices ? "" : "@CONSTRSBEGIN\n";
    int n = 0;
    int m = 0;
    for (std::size_t j = 0; j < model.variables.size(); ++j) {
        if (model.variables[j].level == Level::leader) continue;
        ++n;
        columns += (indices ? "LC " : "") + spelled(model.variables, j) + (indices ? " LO " : " ") +
                   spelled_number(costs[j], style) + "\n";
    }
    for (std::size_t i = 0; i < model.rows.size(); ++i) {
        if (model.rows[i].level == Level::leader) continue;
        ++m;
        rows += (indices ? "LR " : "") + spelled(model.rows, i) + "\n";
    }
    return "N " + std::to_string(n) + "\nM " + std::to_string(m) + "\n" + columns + rows +
           (model.follower_objective.sense == Sense::minimize ? "OS 1\n" : "OS -1\n");
}

}  // namespace bicert::test
