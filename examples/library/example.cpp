// Builds the example of Moore and Bard in code, with a real leader variable, solves it, and writes
// the certificate example.cert.
#include <atomic>
#include <csignal>
#include <iostream>

#include <bicert/files.hpp>
#include <bicert/solve.hpp>

using bicert::Domain;
using bicert::Level;
using bicert::Sense;

namespace {

std::atomic<bool> cancelled{false};

bicert::Model moore_bard() {
    const bicert::Bound infinite;
    bicert::Model model;
    model.name = "moore_bard";
    const auto z = model.add_variable({"z", Level::leader, Domain::real, 0, infinite});
    const auto x = model.add_variable({"x", Level::follower, Domain::integer, 0, infinite});
    model.leader_objective = {Sense::minimize, {{z, -1}, {x, -10}}, 0};
    model.follower_objective = {Sense::minimize, {{x, 1}}, 0};
    model.add_row({"r1", Level::follower, {{z, -25}, {x, 20}}, infinite, 30});
    model.add_row({"r2", Level::follower, {{z, 1}, {x, 2}}, infinite, 10});
    model.add_row({"r3", Level::follower, {{z, 2}, {x, -1}}, infinite, 15});
    model.add_row({"r4", Level::follower, {{z, 2}, {x, 10}}, 15, infinite});
    return model;
}

}  // namespace

int main() try {
    const bicert::Model model = moore_bard();

    bicert::Options options;
    options.time_limit = 60;
    options.epsilon = bicert::parse_rational("1e-3");
    options.on_progress = [](const bicert::Progress& progress) {
        std::cerr << progress.nodes << " nodes\n";
    };
    options.cancel = &cancelled;
    std::signal(SIGINT, [](int) { cancelled = true; });

    const bicert::Result result = bicert::solve(model, options);

    std::cout << "status " << bicert::to_string(result.status) << '\n';
    if (result.value) std::cout << "value " << bicert::to_string(*result.value) << '\n';
    for (std::size_t j = 0; result.solution && j < model.variables.size(); ++j) {
        std::cout << model.variables[j].name << " = " << bicert::to_string((*result.solution)[j])
                  << '\n';
    }
    bicert::write_certificate(*result.certificate, "example.cert");
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
