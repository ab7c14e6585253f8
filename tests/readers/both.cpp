#include "readers/both.hpp"

#include <sstream>

#include "formats/names.hpp"

namespace bicert::test {
namespace {

/// The lines of a certificate's problem, with the variables of terms by name or by index.
std::vector<std::string> problem_lines(const Model& model, bool by_name) {
    const auto terms = [&](const std::vector<Term>& list) {
        std::vector<std::string> words;
        for (const auto& [j, coefficient] : list) {
            if (coefficient.numerator().is_zero()) continue;
            words.push_back(" " + (by_name ? model.variables[j].name : std::to_string(j)) + ":" +
                            to_string(coefficient));
        }
        if (by_name) std::ranges::sort(words);
        std::string text;
        for (const std::string& word : words) text += word;
        return text;
    };
    const auto head = [](const auto& entry) {
        return percent_encode(entry.name) +
               (entry.level == Level::leader ? " leader " : " follower ");
    };
    const auto range = [](const auto& entry) {
        return (entry.lower ? to_string(*entry.lower) : "-inf") + " " +
               (entry.upper ? to_string(*entry.upper) : "inf");
    };
    const auto sense = [](const Objective& objective) {
        return std::string(objective.sense == Sense::minimize ? " minimize" : " maximize");
    };
    std::vector<std::string> lines;
    lines.reserve(model.variables.size() + model.rows.size() + 2);
    for (const Variable& variable : model.variables) {
        lines.push_back("variable " + head(variable) +
                        (variable.domain == Domain::real ? "real " : "integer ") + range(variable));
    }
    for (const Row& row : model.rows)
        lines.push_back("row " + head(row) + range(row) + terms(row.terms));
    const Objective& leader = model.leader_objective;
    lines.push_back("leader" + sense(leader) + " " + to_string(leader.constant) +
                    terms(leader.terms));
    lines.push_back("follower" + sense(model.follower_objective) +
                    terms(model.follower_objective.terms));
    return lines;
}

std::string disagreement_in(const BothReadings& readings) {
    const bicert_check::Verdict& verdict = readings.verdict;
    if (!readings.loaded) {
        const bool read =
            verdict.verified || verdict.reason.starts_with("the certificate is not about");
        return read ? "only the solver refuses: " + readings.refusal : "";
    }
    if (!verdict.verified) return "only the checker refuses: " + verdict.reason;
    if (verdict.rounded_numbers != readings.loaded->rounded_numbers)
        return "the counts of rounded numbers differ";
    return verdict.notes.size() == readings.loaded->notes.size() ? ""
                                                                 : "the counts of notes differ";
}

}  // namespace

std::filesystem::path BothReaders::put_files(const ModelText& files) const {
    // A new file spares the flush to disk that some file systems add to a truncation.
    for (const auto& old : std::filesystem::directory_iterator(folder))
        std::filesystem::remove(old);
    if (files.extension != ".bilevel") put("m.aux", files.aux);
    return put("m" + files.extension, files.text);
}

BothReadings BothReaders::read_both(const ModelText& files, Numbers numbers) const {
    const std::filesystem::path path = put_files(files);
    BothReadings readings;
    try {
        readings.loaded = read_model(path, {}, numbers);
    } catch (const InputError& error) {
        readings.refusal = std::to_string(error.line()) + ": " + error.cause();
    }
    if (files.extension == ".lp") return readings;
    std::istringstream certificate(
        certificate_stating(readings.loaded ? readings.loaded->model : Model()));
    readings.verdict = bicert_check::check(
        certificate, path, "",
        numbers == Numbers::exact ? bicert_check::Numbers::exact : bicert_check::Numbers::rounded);
    readings.disagreement = disagreement_in(readings);
    return readings;
}

void BothReaders::check_read(const ModelText& files, const std::string& plain,
                             const std::string& note) const {
    BOOST_TEST_INFO_SCOPE(files.text);
    const BothReadings readings = read_both(files);
    BOOST_CHECK_EQUAL(readings.disagreement + readings.refusal, "");
    if (!readings.loaded) return;
    BOOST_CHECK_EQUAL(unordered_text(readings.loaded->model), unordered_text(parse_model(plain)));
    const auto has_note = [&note](const std::vector<std::string>& notes) {
        return note.empty() ? notes.empty() : any_contains(notes, note);
    };
    BOOST_CHECK(has_note(readings.loaded->notes));
    if (files.extension != ".lp") BOOST_CHECK(has_note(readings.verdict.notes));
}

void BothReaders::check_refused(const ModelText& files, const std::string& refusal) const {
    BOOST_TEST_INFO_SCOPE(files.text);
    const BothReadings readings = read_both(files);
    BOOST_CHECK_EQUAL(readings.disagreement, "");
    BOOST_CHECK_EQUAL(readings.refusal.substr(0, refusal.size()), refusal);
}

std::string certificate_stating(const Model& model) {
    std::string text = "bicert-certificate 1\nproblem " + std::to_string(model.variables.size()) +
                       " " + std::to_string(model.rows.size()) + "\n";
    for (const std::string& line : problem_lines(model, false)) text += line + "\n";
    return text + "status limit -inf inf\nend\n";
}

std::string unordered_text(const Model& model) {
    std::vector<std::string> lines = problem_lines(model, true);
    std::ranges::sort(lines);
    std::string text;
    for (const std::string& line : lines) text += line + "\n";
    return text;
}

}  // namespace bicert::test
