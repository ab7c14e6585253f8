#include "reference/statement.hpp"

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

namespace bicert::testing {
namespace {

using Tokens = std::vector<std::string>;

/// Digit by digit, since cpp_int takes a leading zero for octal.
Integer integer_from(const std::string& text) {
    Integer value = 0;
    for (const char digit : text) {
        value = digit == '-' ? value : Integer(value * 10 + (digit - '0'));
    }
    return text.starts_with('-') ? Integer(-value) : value;
}

Rational rational_from(const std::string& text) {
    const std::size_t slash = text.find('/');
    return {integer_from(text.substr(0, slash)),
            slash == std::string::npos ? Integer(1) : integer_from(text.substr(slash + 1))};
}

Range range_from(const Tokens& tokens, std::size_t first) {
    const auto bound = [](const std::string& text) {
        return text.ends_with("inf") ? Bound() : rational_from(text);
    };
    return {bound(tokens.at(first)), bound(tokens.at(first + 1))};
}

std::vector<Term> terms_from(const Tokens& tokens, std::size_t first) {
    std::vector<Term> terms;
    for (std::size_t k = first; k < tokens.size(); ++k) {
        terms.push_back(
            {std::stoul(tokens[k]), rational_from(tokens[k].substr(tokens[k].find(':') + 1))});
    }
    return terms;
}

Range negated(const Range& range) {
    return {range.upper ? Bound(-*range.upper) : Bound(),
            range.lower ? Bound(-*range.lower) : Bound()};
}

void read_problem_line(const Tokens& tokens, Model& model) {
    const auto level = [&] { return tokens.at(2) == "leader" ? Level::leader : Level::follower; };
    const auto sense = [&] {
        return tokens.at(1) == "minimize" ? Sense::minimize : Sense::maximize;
    };
    if (tokens[0] == "variable") {
        const Range range = range_from(tokens, 4);
        model.variables.push_back({tokens[1], level(),
                                   tokens[3] == "real" ? Domain::real : Domain::integer,
                                   range.lower, range.upper});
    } else if (tokens[0] == "row") {
        const Range range = range_from(tokens, 3);
        model.rows.push_back({tokens[1], level(), terms_from(tokens, 5), range.lower, range.upper});
    } else if (tokens[0] == "leader") {
        model.leader_objective = {sense(), terms_from(tokens, 3), rational_from(tokens.at(2))};
    } else if (tokens[0] == "follower") {
        model.follower_objective = {sense(), terms_from(tokens, 2), {}};
    }
}

void read_status_line(const Tokens& tokens, Statement& statement) {
    const std::map<std::string, Status> statuses{{"optimal", Status::optimal},
                                                 {"unattained", Status::unattained},
                                                 {"infeasible", Status::infeasible},
                                                 {"unbounded", Status::unbounded},
                                                 {"limit", Status::limit}};
    statement.status = statuses.at(tokens.at(1));
    if (tokens.size() == 3) {
        statement.value = {rational_from(tokens[2]), rational_from(tokens[2])};
    } else if (tokens.size() == 4) {
        statement.value = range_from(tokens, 2);
    }
}

bool is_true_claim(const Statement& statement, const Truth& truth) {
    if (statement.claim == "infeasible" || statement.claim == "unbounded") {
        return truth.status ==
               (statement.claim == "infeasible" ? Status::infeasible : Status::unbounded);
    }
    const Objective& objective = statement.model.leader_objective;
    const auto less_constant = [&](const Bound& bound) {
        return bound ? Bound(*bound - objective.constant) : bound;
    };
    Model region =
        restricted(statement.model, objective.terms, less_constant(statement.claimed_value.lower),
                   less_constant(statement.claimed_value.upper));
    for (const auto& [j, range] : statement.claimed_point) {
        region = restricted(std::move(region), {{j, Rational(1)}}, range.lower, range.upper);
    }
    return brute_force(region).status != Status::infeasible &&
           (statement.claim == "feasible" ||
            (truth.status == Status::optimal && statement.claimed_value.holds(truth.value)));
}

}  // namespace

Lines split_lines(const std::string& text) {
    Lines lines;
    std::istringstream in(text);
    for (std::string line; std::getline(in, line);) {
        Tokens& tokens = lines.emplace_back();
        std::istringstream words(line);
        for (std::string word; words >> word;) {
            tokens.push_back(word);
        }
    }
    return lines;
}

std::string join_lines(const Lines& lines) {
    std::string text;
    for (const Tokens& tokens : lines) {
        for (std::size_t k = 0; k < tokens.size(); ++k) {
            text += k == 0 ? tokens[k] : ' ' + tokens[k];
        }
        text += '\n';
    }
    return text;
}

Statement read_statement(const std::string& certificate) {
    Statement statement;
    for (const Tokens& tokens : split_lines(certificate)) {
        if (tokens.empty()) {
            continue;
        }
        read_problem_line(tokens, statement.model);
        if (tokens[0] == "status") {
            read_status_line(tokens, statement);
        } else if (tokens[0] == "denominator") {
            statement.denominator = integer_from(tokens.at(1));
        } else if (tokens[0] == "query") {
            ++statement.queries;
        } else if (tokens[0] == "claim") {
            statement.claim = tokens.at(1);
        } else if (tokens[0] == "value") {
            const Range of_f = range_from(tokens, 1);
            statement.claimed_value =
                sign_of(statement.model.leader_objective) > 0 ? of_f : negated(of_f);
        } else if (tokens[0] == "within") {
            statement.claimed_point.emplace_back(std::stoul(tokens.at(1)), range_from(tokens, 2));
        } else if (tokens[0] == "verdict") {
            statement.verdict = tokens.at(1);
        }
    }
    return statement;
}

bool is_true_status(const Model& model, const Truth& truth, Status status, const Range& value) {
    if (status != Status::limit && status != truth.status) {
        return false;
    }
    if (truth.status == Status::optimal || truth.status == Status::unattained) {
        return value.holds(truth.value) &&
               (status == Status::limit || (value.lower && value.lower == value.upper));
    }
    const bool plus_infinity =
        (truth.status == Status::infeasible) == (sign_of(model.leader_objective) > 0);
    return status != Status::limit || !(plus_infinity ? value.upper : value.lower);
}

bool is_true_verdict(const Statement& statement, const Truth& truth) {
    return statement.verdict.empty() || statement.verdict == "undecided" ||
           (statement.verdict == "confirmed") == is_true_claim(statement, truth);
}

}  // namespace bicert::testing
