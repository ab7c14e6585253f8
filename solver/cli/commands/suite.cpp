#include "cli/commands/suite.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <iostream>
#include <map>
#include <set>
#include <thread>

#include "cli/checker/checking.hpp"
#include "cli/files/folders.hpp"
#include "cli/files/output_files.hpp"
#include "cli/options/model_input.hpp"
#include "cli/output/junit.hpp"
#include "formats/paths.hpp"

namespace bicert::cli {

namespace fs = std::filesystem;

namespace {

/// Pairs NAME.cert, and NAME.TAG.cert if there is no model NAME.TAG, with the models called NAME.
std::vector<SuiteCase> pair_files(const fs::path& folder, const std::vector<fs::path>& files) {
    std::multimap<fs::path, fs::path> models;
    for (const fs::path& file : files) {
        if (has_extension(file, ".bilevel") || has_extension(file, ".mps") ||
            has_extension(file, ".lp")) {
            models.emplace(file.parent_path() / stem_of(file), file);
        }
    }
    const auto name_of = [&](const fs::path& file) {
        return file.lexically_relative(folder).string();
    };
    std::vector<SuiteCase> cases;
    std::set<fs::path> certified;
    for (const fs::path& file : files) {
        if (!has_extension(file, ".cert")) continue;
        fs::path stem = file.parent_path() / stem_of(file);
        if (!models.contains(stem)) stem.replace_extension();
        if (!models.contains(stem)) cases.push_back({name_of(file), {}, file});
        for (auto [model, end] = models.equal_range(stem); model != end; ++model) {
            const std::string which = " (" + model->second.filename().string() + ')';
            cases.push_back(
                {name_of(file) + (models.count(stem) > 1 ? which : ""), model->second, file});
        }
        certified.insert(stem);
    }
    for (const auto& [stem, model] : models) {
        if (certified.contains(stem)) continue;
        cases.push_back({name_of(model), model, stem.string() + ".cert"});
    }
    if (cases.empty()) throw InputError(folder.string(), 0, "holds no model and no certificate");
    std::ranges::sort(cases, {}, &SuiteCase::name);
    return cases;
}

TimedCase run_case(const SuiteCase& entry,
                   const std::function<CaseResult(const SuiteCase&)>& test) {
    const auto start = std::chrono::steady_clock::now();
    CaseResult result{false, "no model of this name (.bilevel, .mps or .lp) is beside it"};
    try {
        if (!entry.model.empty()) result = test(entry);
    } catch (const std::exception& error) {
        result = {false, error.what()};
    }
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    return {entry.name, result.passed, result.message, elapsed.count()};
}

}  // namespace

std::vector<Option> with_suite_options(std::vector<Option> own) {
    own.push_back(numbers_option());
    own.push_back({"jobs,j", "N", "run N at a time (default: the number of processors)"});
    own.push_back({"junit", "FILE", "also write the results as JUnit XML"});
    return own;
}

int run_suite(const Arguments& arguments, const std::string& suite_name,
              const std::function<CaseResult(const SuiteCase&)>& test) {
    const std::uint64_t jobs = arguments.count("jobs", 1, 1024)
                                   .value_or(std::max(1U, std::thread::hardware_concurrency()));
    const fs::path folder = arguments.text("FOLDER");
    std::vector<fs::path> files = visible_files(folder);
    const std::vector<SuiteCase> cases = pair_files(folder, files);
    std::erase_if(files, [](const fs::path& file) { return has_extension(file, ".xml"); });
    const fs::path junit =
        arguments.has("junit") ? checked_output(arguments.text("junit"), files) : fs::path();
    find_checker();

    std::vector<std::promise<TimedCase>> promises(cases.size());
    std::vector<std::future<TimedCase>> futures(cases.size());
    std::ranges::transform(promises, futures.begin(), &std::promise<TimedCase>::get_future);
    std::atomic<std::size_t> next = 0;
    std::vector<std::jthread> workers;
    while (workers.size() < std::min<std::size_t>(jobs, cases.size())) {
        workers.emplace_back([&] {
            for (std::size_t i = next++; i < cases.size(); i = next++) {
                promises[i].set_value(run_case(cases[i], test));
            }
        });
    }

    std::vector<TimedCase> results;
    std::size_t failures = 0;
    for (std::future<TimedCase>& future : futures) {
        const TimedCase& result = results.emplace_back(future.get());
        failures += result.passed ? 0 : 1;
        std::cout << (result.passed ? "ok      " : "FAILED  ") << result.name << ": "
                  << result.message << std::endl;
    }
    std::cout << results.size() - failures << " passed, " << failures << " failed\n";
    if (!junit.empty()) write_text_file(junit, junit_xml(suite_name, results));
    return failures == 0 ? exit_success : exit_failure;
}

}  // namespace bicert::cli
