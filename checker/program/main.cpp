// bicert-check: the command line.
#include <filesystem>
#include <iostream>
#include <string>
#include <vector>

#if defined(__linux__) && defined(__GLIBC__)
#include <malloc.h>
#include <sys/mman.h>

#include <cstdlib>
#include <memory>
#endif

#include "bicert_check/check.hpp"
#include "program/progress.hpp"
#include "readers/files.hpp"

namespace {

using bicert_check::Numbers;

constexpr int exit_verified = 0;
constexpr int exit_rejected = 1;
constexpr int exit_trouble = 2;

constexpr const char* usage =
    "Usage: bicert-check CERT [MODEL [AUX]] [--numbers exact|rounded] [--json] [--quiet]\n";
constexpr const char* help = R"(
Checks a bicert certificate in exact arithmetic and says what it proves.

  CERT       the certificate, or - for standard input
  MODEL      a native or MPS model, which must be the certificate's problem;
             or an aux file that names its instance
  AUX        the aux file of an MPS model (default: MODEL with the extension
             .aux, then .txt)
  --numbers  exact (the default), or rounded: read a decimal of the model that
             was printed from a double, such as 0.10000000000000001, as the
             short decimal or small fraction next to it
  --json     print one JSON object
  --quiet    print no progress; otherwise a long check does, on standard error
  --help     print this help
  --version  print the versions of the program and of the certificate format

Any of the files may be gzipped.

Exit status: 0 verified, 1 rejected, 2 a file cannot be opened or bad usage.

Example:
  bicert-check moore90.cert moore90.mps.gz moore90.aux
)";

/// Page faults can be half the time of a short run. This asks for large pages under the next 30 MB
/// of the heap, but for its start, which is all that a tiny run touches. It is only a hint.
void prefer_large_pages() {
#if defined(__linux__) && defined(__GLIBC__)
    constexpr std::size_t megabyte = std::size_t{1} << 20U;
    mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
    mallopt(M_TRIM_THRESHOLD, 64 * megabyte);
    if (void* const block = std::malloc(31 * megabyte)) {
        void* start = static_cast<char*>(block) + megabyte / 2;
        std::size_t size = 30 * megabyte;
        if (std::align(megabyte, megabyte, start, size) != nullptr)
            madvise(start, size, MADV_HUGEPAGE);
        std::free(block);
    }
#endif
}

int fail(const std::string& message) {
    std::cerr << "bicert-check: " << message << '\n';
    return exit_trouble;
}

int fail_usage(const std::string& message) {
    return fail(message + '\n' + usage + "Try 'bicert-check --help'.");
}

/// A result that could not be delivered is not a success.
int print(const std::string& text, int status) {
    std::cout << text << std::flush;
    return std::cout ? status : fail("cannot write to standard output");
}

bicert_check::Verdict verdict_on(const std::vector<std::string>& files, Numbers numbers,
                                 bool quiet) {
    std::ifstream file;
    if (files[0] != "-") file = bicert_check::open_file(files[0]);
    std::istream& source = file.is_open() ? file : std::cin;
    if (quiet) return check(source, files[1], files[2], numbers);
    std::error_code unknown;
    const std::uintmax_t size = file.is_open() ? std::filesystem::file_size(files[0], unknown) : 0;
    bicert_check::ProgressBuffer buffer(*source.rdbuf(), unknown ? 0 : size);
    std::istream watched(&buffer);
    return check(watched, files[1], files[2], numbers);
}

int check_files(std::vector<std::string> files, bool json, Numbers numbers, bool quiet) {
    files.resize(3);
    const std::string& path = files[0];
    const bicert_check::Verdict verdict = verdict_on(files, numbers, quiet);
    const int status = verdict.verified ? exit_verified : exit_rejected;
    if (json) return print(to_json(verdict) + '\n', status);
    const std::string place =
        verdict.line == 0 ? "" : path + ", line " + std::to_string(verdict.line) + ": ";
    std::string text =
        verdict.verified ? verdict.summary : "Rejected: " + place + verdict.reason + '\n';
    for (const std::string& note : verdict.notes) text += "Note: " + note + '\n';
    return print(text, status);
}

int run(const std::vector<std::string>& arguments) {
    std::vector<std::string> files;
    bool json = false;
    bool quiet = bicert_check::errors_mix_with_output();
    std::string numbers = "exact";
    bool options_ended = false;
    for (auto next = arguments.begin(); next != arguments.end();) {
        const std::string& argument = *next++;
        if (argument.empty()) return fail_usage("a file name is empty");
        if (options_ended || argument == "-" || argument[0] != '-') {
            files.push_back(argument);
        } else if (argument == "--") {
            options_ended = true;
        } else if (argument == "--json") {
            json = true;
        } else if (argument == "--quiet" || argument == "-q") {
            quiet = true;
        } else if (argument == "--numbers") {
            numbers = next == arguments.end() ? "" : *next++;
        } else if (argument.starts_with("--numbers=")) {
            numbers = argument.substr(argument.find('=') + 1);
        } else if (arguments.size() > 1 &&
                   (argument == "--help" || argument == "-h" || argument == "--version")) {
            // Beside a certificate, exit status 0 would read as "verified".
            return fail_usage(argument + " goes with no other argument");
        } else if (argument == "--help" || argument == "-h") {
            return print(std::string(usage) + help, 0);
        } else if (argument == "--version") {
            return print("bicert-check " BICERT_CHECK_VERSION " (certificate format 1 or 2)\n", 0);
        } else {
            return fail_usage("unknown option " + argument);
        }
    }
    if (numbers != "exact" && numbers != "rounded")
        return fail_usage("--numbers takes exact or rounded");
    if (files.empty()) return fail_usage("no certificate is given");
    if (files.size() > 3) return fail_usage("too many files");
    return check_files(files, json, numbers == "exact" ? Numbers::exact : Numbers::rounded, quiet);
}

}  // namespace

int main(int argc, char** argv) {
    prefer_large_pages();
    try {
        return run({argv + 1, argv + argc});
    } catch (const std::exception& error) {
        return fail(bicert_check::printable(error.what()));
    }
}
