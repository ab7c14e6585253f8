#include "bicert_check/check.hpp"

#include <new>

#include "kernel/parts.hpp"
#include "program/describe.hpp"

namespace bicert_check {

Verdict check(std::istream& certificate) {
    Lines lines(open_source(certificate));
    Verdict rejected;
    try {
        Tokens in(lines);
        const Problem problem(read_model(in));
        return describe(problem, check_parts(in, problem), "");
    } catch (const Rejection& rejection) {
        rejected.reason = printable(rejection.what());
    } catch (const std::bad_alloc&) {
        rejected.reason = "out of memory";
    }
    rejected.line = lines.number();
    return rejected;
}

Verdict check(std::istream& certificate, const std::string&, const std::string&) {
    return check(certificate);  // says that the model was not checked
}

}  // namespace bicert_check
