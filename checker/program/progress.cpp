#include "program/progress.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>

#include "base/reject.hpp"

namespace bicert_check {

std::streamsize ProgressBuffer::xsgetn(char* bytes, std::streamsize count) {
    using std::chrono::seconds;
    constexpr std::uintmax_t megabyte = 1'000'000;
    const std::streamsize got = source_.sgetn(bytes, count);
    read_ += static_cast<std::uintmax_t>(got);
    const auto time =
        std::chrono::duration_cast<seconds>(std::chrono::steady_clock::now() - start_);
    if (time < next_line_) return got;
    next_line_ = time + std::clamp(time / 5, seconds(2), seconds(60));
    const std::string share =
        total_ == 0 ? "" : join(" of ", total_ / megabyte, " MB (", 100 * read_ / total_, "%)");
    std::cerr << join("checking: ", time.count(), " s, ", read_ / megabyte,
                      total_ == 0 ? " MB" : share, "\n");
    return got;
}

bool errors_mix_with_output() {
    struct stat output {};
    struct stat errors {};
    return isatty(STDERR_FILENO) == 0 && fstat(STDOUT_FILENO, &output) == 0 &&
           fstat(STDERR_FILENO, &errors) == 0 && output.st_dev == errors.st_dev &&
           output.st_ino == errors.st_ino;
}

}  // namespace bicert_check
