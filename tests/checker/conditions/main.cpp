// The test of the tests: turns off each condition of the kernel in turn, and requires that a
// rejection test then fails.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <iostream>
#include <sstream>

#include "cases.hpp"
#include "conditions/switch.hpp"
#include "kernel/parts.hpp"

namespace {

using checker_tests::Case;

enum Outcome { as_expected, verified = 10, otherwise };

Outcome run_case(const Case& test) {
    using namespace bicert_check;
    std::istringstream stream(test.text());
    Lines lines(open_source(stream));
    try {
        Tokens in(lines);
        check_parts(in, Problem(read_model(in)));
        return verified;
    } catch (const Rejection& rejection) {
        return rejection.what() == test.expected && lines.number() == test.line() ? as_expected
                                                                                  : otherwise;
    }
}

/// In a process of its own, since the kernel may crash without a condition that guards an index.
Outcome run_without(bool& off, const Case& test) {
    const pid_t child = fork();
    if (child < 0) throw std::runtime_error("cannot start a process");
    if (child == 0) {
        const rlimit none{0, 0};
        setrlimit(RLIMIT_CORE, &none);
        close(STDERR_FILENO);
        off = true;
        try {
            _exit(run_case(test));
        } catch (...) {
            _exit(otherwise);
        }
    }
    int status = 0;
    waitpid(child, &status, 0);
    if (status == 0) return as_expected;
    return WIFEXITED(status) && WEXITSTATUS(status) == verified ? verified : otherwise;
}

}  // namespace

int main() {
    std::map<const bool*, std::vector<Case>> tests;  // by the condition that rejects them
    for (const auto& group : {checker_tests::rejections(), checker_tests::large_rejections()}) {
        for (const Case& test : group) {
            if (run_case(test) == as_expected) tests[checker_tests::last_failed].push_back(test);
        }
    }
    int conditions = 0;
    int unnoticed = 0;
    int verifying = 0;
    for (auto& [place, off] : checker_tests::switches()) {
        if (!std::string_view(place).substr(0, place.rfind('/')).ends_with("kernel")) continue;
        bool noticed = false;
        bool verifies = false;
        for (const Case& test : tests[&off]) {
            const Outcome outcome = run_without(off, test);
            noticed = noticed || outcome != as_expected;
            verifies = verifies || outcome == verified;
        }
        ++conditions;
        if (verifies) ++verifying;
        if (noticed) continue;
        ++unnoticed;
        std::cout << "No test fails without the condition at " << place << '\n';
    }
    std::cout << conditions << " conditions, " << unnoticed << " of them untested. Without "
              << verifying << " of them a bad certificate verifies.\n";
    return conditions > 0 && unnoticed == 0 ? 0 : 1;
}
