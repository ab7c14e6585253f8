#include "cli/mibs/layout.hpp"

#include "cli/output/result_text.hpp"

namespace bicert::cli {
namespace {

/// The wrappers read floats, so no fractions.
std::string mibs_number(const Rational& value) {
    return value.denominator() == 1 ? to_string(value) : to_decimal(value, 17);
}

/// Numbered in column order within the level, which is how both wrappers decode them.
std::string mibs_values(const Model& model, const std::vector<Rational>& point, Level level) {
    std::string lines;
    std::size_t index = 0;
    for (std::size_t j = 0; j < point.size(); ++j) {
        const Variable& variable = model.variables[j];
        // Pyomo adds this column for an objective's constant, and PAO has no slot for it.
        if (variable.level != level || variable.name == "ONE_VAR_CONSTANT") continue;
        if (point[j] != 0) {
            lines += (level == Level::leader ? "x[" : "y[") + std::to_string(index) +
                     "] = " + mibs_number(point[j]) + '\n';
        }
        ++index;
    }
    return lines;
}

}  // namespace

std::string mibs_log(const Result& result) {
    std::string log = "Exact result: " + statement_of(result) + '\n';
    if (result.status == Status::infeasible) log += "Problem is infeasible.\n";
    if (result.status == Status::unbounded) log += "Problem is unbounded.\n";
    if (result.status == Status::limit) log += "Search stopped at a limit.\n";
    if (result.status == Status::unattained) {
        log += "No point attains this value; the one below comes close to it.\n";
    }
    return log;
}

std::string mibs_solution(const Model& model, const Result& result) {
    std::string block = "ALPS did not find a solution.\n";
    if (result.solution && result.objective && result.status != Status::unbounded) {
        block = result.status == Status::optimal ? "Optimal solution:\n" : "Best solution found:\n";
        block += "Cost = " + mibs_number(*result.objective) + '\n' +
                 mibs_values(model, *result.solution, Level::leader) +
                 mibs_values(model, *result.solution, Level::follower);
    }
    // PAO reads up to a line that starts with "Number".
    return block + "Number of nodes processed = " + std::to_string(result.nodes) + '\n';
}

std::string mibs_note(std::string note) {
    const std::string heading = "Optimal solution";
    for (auto at = note.find(heading); at != std::string::npos; at = note.find(heading)) {
        note[at] = 'o';
    }
    return "Note: " + note + '\n';
}

}  // namespace bicert::cli
