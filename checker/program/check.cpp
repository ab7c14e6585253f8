#include "bicert_check/check.hpp"

#include <new>

#include "kernel/parts.hpp"
#include "program/describe.hpp"
#include "readers/files.hpp"
#include "readers/match.hpp"

namespace bicert_check {
namespace {

Verdict rejected(std::size_t line, std::string_view reason) {
    Verdict verdict;
    verdict.line = line;
    verdict.reason = printable(reason);
    return verdict;
}

/// Says so if the other way of reading numbers gives the certificate's problem.
std::string advice_on_numbers(const Model& certified, const ModelFiles& files,
                              const Reading& reading) {
    if (reading.rounded == 0) return "";
    const bool exact = reading.numbers == Numbers::exact;
    Reading other{exact ? Numbers::rounded : Numbers::exact};
    try {
        if (find_difference(certified, files.read(other))) return "";
    } catch (const Rejection&) {
        return "";
    }
    return join("; it matches with --numbers ", exact ? "rounded" : "exact");
}

Verdict check_against(std::istream& certificate, const std::string& model_path,
                      const std::string& aux_path, Reading& reading) {
    std::optional<Lines> lines;  // once the certificate is being read
    const auto line = [&lines] { return lines ? lines->number() : 0; };
    try {
        std::optional<ModelFiles> files;
        Model model;
        if (!model_path.empty()) {
            files = load_model_files(model_path, aux_path, reading.numbers);
            model = files->read(reading);
        }
        Tokens in(lines.emplace(open_source(certificate)));
        Model certified = read_model(in);
        std::string matched;
        if (files) {
            matched = files->paths();
            if (const auto difference = find_difference(certified, std::exchange(model, {}))) {
                return rejected(
                    difference->line,
                    join("the certificate is not about ", matched, ": ", difference->description,
                         advice_on_numbers(certified, *files, reading)));
            }
            files.reset();
        }
        const Problem problem(std::move(certified));
        return describe(problem, check_parts(in, problem), matched);
    } catch (const Rejection& rejection) {
        return rejected(line(), rejection.what());
    } catch (const std::bad_alloc&) {
        return rejected(line(), "out of memory");
    }
}

std::string rounding_note(const Reading& reading) {
    const std::string count = count_of(reading.rounded, "number", "numbers");
    if (reading.numbers == Numbers::rounded) {
        return join("--numbers rounded changed ", count, ", reading ", reading.first_rounded, ".");
    }
    return join("Numbers are taken exactly as written. --numbers rounded would change ", count,
                ", reading ", reading.first_rounded, ".");
}

}  // namespace

Verdict check(std::istream& certificate, const std::string& model, const std::string& aux,
              Numbers numbers) {
    Reading reading{numbers};
    Verdict verdict = check_against(certificate, model, aux, reading);
    verdict.rounded_numbers = reading.rounded;
    if (reading.rounded > 0) reading.notes.insert(reading.notes.begin(), rounding_note(reading));
    for (const std::string& note : reading.notes) verdict.notes.push_back(printable(note));
    return verdict;
}

Verdict check_file(const std::string& certificate, const std::string& model, const std::string& aux,
                   Numbers numbers) {
    std::ifstream stream = open_file(certificate);
    return check(stream, model, aux, numbers);
}

Verdict check(std::istream& certificate, const std::string& model, const std::string& aux) {
    return check(certificate, model, aux, Numbers::exact);
}

Verdict check_file(const std::string& certificate, const std::string& model,
                   const std::string& aux) {
    return check_file(certificate, model, aux, Numbers::exact);
}

}  // namespace bicert_check
