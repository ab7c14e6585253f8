// The `bicert-mpi` program: `bicert solve` on rank 0, with the other ranks as its workers.
#include <iostream>

#include "cli/commands/commands.hpp"
#include "cli/program/program.hpp"
#include "cli/program/signals.hpp"
#include "cluster/cluster.hpp"
#include "cluster/worker.hpp"
#include "formats/output_file.hpp"

namespace bicert::cli {
namespace {

int solve_on_cluster(const Arguments& arguments, Cluster& cluster) {
    return run_solve(arguments, [&](const Model& model, const Options& options) {
        if (!arguments.has("record")) return cluster.solve(model, options, nullptr);
        if (!cluster.has_workers()) throw UsageError("--record needs at least two ranks");
        OutputFile record(arguments.text("record"));
        Result result = cluster.solve(model, options, &record.stream());
        record.commit();
        return result;
    });
}

int lead(const std::vector<std::string>& words, Cluster& cluster) {
    if (words.size() == 1 && words.front() == "--version") {
        std::cout << version_line("bicert-mpi");
        return exit_success;
    }
    Command command = solve_command();
    command.usage = "mpirun -n N bicert-mpi";
    command.summary = "Solve a model exactly on several processes, and write one certificate";
    command.options.push_back(
        {"record", "FILE", "write the time of each subtree as CSV; rank 0 then only serves"});
    command.details =
        "The options are those of 'bicert solve'. --threads and --memory-limit hold for each "
        "rank.\n"
        "Only rank 0 reads and writes your files.\n\n"
        "Example:\n"
        "  mpirun -n 8 bicert-mpi model.mps model.aux --checkpoint model.ckpt\n\n"
        "Exit status: 0 answered, 1 not verified or a fault, 2 bad input, 3 stopped at a limit.\n";
    command.run = [&](const Arguments& arguments) { return solve_on_cluster(arguments, cluster); };
    try {
        return run_command(command, words);
    } catch (const UsageError& error) {
        throw UsageError(error.what() + std::string("; see 'bicert-mpi --help'"));
    }
}

int run_rank(int argc, char** argv) {
    Link link;
    if (link.rank() != 0) {
        work_for_rank_zero(link, cancel_on_signals());
        return exit_success;
    }
    Cluster cluster(link);
    const int status = run_program(
        "bicert-mpi", [&](const auto& words) { return lead(words, cluster); }, argc, argv,
        exit_failure);
    if (!cluster.dismiss()) Link::abort(status);
    return status;
}

}  // namespace
}  // namespace bicert::cli

int main(int argc, char** argv) {
    using namespace bicert::cli;
    return run_program(
        "bicert-mpi", [&](const auto&) { return run_rank(argc, argv); }, argc, argv, exit_failure);
}
