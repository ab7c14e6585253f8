#include "mutation/damage.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <utility>
#include <vector>

namespace bicert::testing {
namespace {

using Words = std::vector<std::string>;

template <typename Items>
auto any_position(Items& items, Random& random) {
    return std::next(items.begin(), static_cast<std::ptrdiff_t>(random.below(items.size())));
}

/// Each kind of line is as likely as any other, so that the rare rules get their share.
Lines::iterator any_line(Lines& lines, Random& random) {
    std::map<std::string, std::vector<Lines::iterator>> kinds;
    for (auto line = lines.begin(); line != lines.end(); ++line) {
        kinds[line->empty() ? "" : line->front()].push_back(line);
    }
    return random.percent(35) ? any_position(lines, random)
                              : *any_position(any_position(kinds, random)->second, random);
}

bool is_digit(char c) {
    return std::isdigit(static_cast<unsigned char>(c)) != 0;
}

/// Changes one run of digits: a coefficient, a denominator, an index or a label.
void change_number(std::string& word, Random& random) {
    std::vector<std::pair<std::size_t, std::size_t>> runs;
    for (std::size_t k = 0; k < word.size(); ++k) {
        if (is_digit(word[k])) {
            if (k == 0 || !is_digit(word[k - 1])) {
                runs.emplace_back(k, 0);
            }
            ++runs.back().second;
        }
    }
    if (runs.empty()) {
        return;
    }
    const auto [start, length] = *any_position(runs, random);
    const std::string digits = word.substr(start, length);
    const std::size_t first = std::min(digits.find_first_not_of('0'), length - 1);
    const Integer value(digits.substr(first));
    const bool negative = start > 0 && word[start - 1] == '-';
    if (random.percent(15)) {
        negative ? word.erase(start - 1, 1) : word.insert(start, "-");
        return;
    }
    const std::string above = Integer(value + 1).str();
    const std::string below = Integer(value - 1).str();
    word.replace(
        start, length,
        random.one_of<std::string>({above, above, above, below, below, below,
                                    Integer(value * 2).str(), Integer(value / 2).str(), "0",
                                    std::to_string(random.below(12)), digits + "/2", '0' + digits,
                                    digits + "/0", Integer((Integer(1) << 64) + value).str()}));
}

/// Swaps a keyword or a relation for one of its kin.
void change_word(std::string& word, Random& random) {
    static const std::vector<Words> kin{{"<=", "<", ">=", ">", "="},
                                        {"<=", "<"},
                                        {">=", ">"},
                                        {"leader", "follower"},
                                        {"integer", "real"},
                                        {"minimize", "maximize"},
                                        {"at", "by"},
                                        {"case", "slack"},
                                        {"yes", "no"},
                                        {"+", "-"},
                                        {"approach", "ray"},
                                        {"point", "witness"},
                                        {"bound", "exclude"},
                                        {"inf", "-inf", "0", "3"},
                                        {"optimal", "unattained"},
                                        {"optimal", "feasible", "infeasible", "unbounded"},
                                        {"confirmed", "refuted", "undecided"}};
    std::vector<const Words*> families;
    for (const Words& family : kin) {
        if (std::ranges::count(family, word) > 0) {
            families.push_back(&family);
        }
    }
    if (!families.empty()) {
        word = *any_position(**any_position(families, random), random);
    } else if (const std::size_t at = word.find_first_of("<>"); at != std::string::npos) {
        word[at] = word[at] == '<' ? '>' : '<';
    } else {
        change_number(word, random);
    }
}

void change_line(Words& words, Random& random) {
    if (words.empty()) {
        return;
    }
    const bool spare_keyword = words.size() > 1 && random.percent(95);
    const auto word = spare_keyword
                          ? words.begin() + random.between(1, static_cast<int>(words.size()) - 1)
                          : words.begin();
    const std::size_t choice = random.below(100);
    if (choice < 80) {
        change_word(*word, random);
    } else if (choice < 88) {
        words.erase(word);
    } else if (choice < 91) {
        words.insert(word, std::string(*word));
    } else if (choice < 94) {
        std::iter_swap(word, any_position(words, random));
    } else {
        *word = random.one_of<std::string>({"inf", "-inf", "-", "0", "1/3"});
    }
}

/// Drops, repeats or swaps lines, or drops a run of them.
void rearrange(Lines& lines, Random& random) {
    const auto line = any_line(lines, random);
    switch (random.below(6)) {
        case 0:
            lines.insert(line, Words(*line));
            break;
        case 1:
            std::iter_swap(line, any_line(lines, random));
            break;
        case 2:
            std::iter_swap(line, line + 1 == lines.end() ? line : line + 1);
            break;
        case 3:
            lines.erase(line,
                        line + std::min<std::ptrdiff_t>(random.between(2, 5), lines.end() - line));
            break;
        default:
            lines.erase(line);
    }
}

/// Only the lines before the status: the proof stays whole and is about another problem.
void change_problem(Lines& lines, Random& random) {
    const auto status = std::ranges::find_if(
        lines, [](const Words& words) { return !words.empty() && words[0] == "status"; });
    const auto count = static_cast<int>(status - lines.begin());
    change_line(*(lines.begin() + random.between(2, count - 1)), random);
}

std::string damaged_text(const std::string& text, Random& random) {
    if (random.percent(3)) {
        return text.substr(0, random.below(text.size()));
    }
    if (random.percent(3)) {
        std::string changed = text;
        *any_position(changed, random) =
            random.one_of({' ', '\t', '\n', '#', '-', '/', ':', '%', '.', 'e', '0', '+'});
        return changed;
    }
    Lines lines = split_lines(text);
    for (int changes = random.one_of({1, 1, 1, 1, 2, 3}); changes > 0 && !lines.empty();
         --changes) {
        if (random.percent(75)) {
            change_line(*any_line(lines, random), random);
        } else {
            rearrange(lines, random);
        }
    }
    return join_lines(lines);
}

}  // namespace

void drop_trace(Lines& lines) {
    std::erase_if(lines, [](const Words& words) {
        return !words.empty() && (words[0] == "denominator" || words[0] == "query" ||
                                  words[0] == "cell" || words[0] == "vertex");
    });
}

Submission damaged(const Submission& original, Random& random) {
    const std::size_t choice = random.below(100);
    if (choice < 15) {
        std::string model;
        do {
            model = damaged_text(original.model.value(), random);
        } while (split_lines(model) == split_lines(*original.model));
        return {original.certificate, model};
    }
    const Lines intact = split_lines(original.certificate);
    if (choice < 45) {
        Lines lines = intact;
        while (lines == intact) {
            change_problem(lines, random);
        }
        // The trace rejects most changes of the problem before a refutation is even read.
        if (random.percent(70)) {
            drop_trace(lines);
        }
        return {join_lines(lines), random.percent(10) ? original.model : std::nullopt};
    }
    std::string certificate;
    do {
        certificate = damaged_text(original.certificate, random);
    } while (split_lines(certificate) == intact);
    return {certificate, random.percent(20) ? original.model : std::nullopt};
}

}  // namespace bicert::testing
