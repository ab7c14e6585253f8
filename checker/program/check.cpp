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

}  // namespace

Verdict check(std::istream& certificate, const std::string& model, const std::string& aux) {
    std::optional<Lines> lines;  // once the certificate is being read
    const auto line = [&lines] { return lines ? lines->number() : 0; };
    try {
        std::optional<ModelFiles> files;
        if (!model.empty()) files = read_model_files(model, aux);
        Tokens in(lines.emplace(open_source(certificate)));
        Model certified = read_model(in);
        std::string matched;
        if (files) {
            if (const auto difference = find_difference(certified, files->model)) {
                return rejected(difference->line,
                                join("the certificate is not about ", files->paths, ": ",
                                     difference->description));
            }
            matched = files->paths;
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

Verdict check_file(const std::string& certificate, const std::string& model,
                   const std::string& aux) {
    std::ifstream stream = open_file(certificate);
    return check(stream, model, aux);
}

}  // namespace bicert_check
