#include <iostream>

#include "cli/commands/commands.hpp"
#include "cli/files/output_files.hpp"
#include "cli/options/model_input.hpp"
#include "cli/output/numbers_notice.hpp"
#include "formats/paths.hpp"

namespace bicert::cli {
namespace {

int run_convert(const Arguments& arguments) {
    const std::filesystem::path output = arguments.required("output");
    if (has_extension(output, ".lp") || has_extension(output, ".aux")) {
        throw UsageError("name the output .mps for MPS with an aux file, or .bilevel");
    }
    const LoadedModel loaded = load_model(arguments);
    const std::vector inputs{loaded.model_file, loaded.aux_file};
    std::string written = checked_output(output, inputs).string();
    if (has_extension(output, ".mps")) {
        written += " and " + checked_output(default_aux_path(output), inputs).string();
    }
    print_notes(arguments, write_model(loaded.model, output));
    NumbersNotice{numbers_argument(arguments), loaded.rounded_numbers}.print(std::cout);
    std::cout << "wrote " << written << '\n';
    return exit_success;
}

}  // namespace

Command convert_command() {
    return {
        "convert",
        "Convert a model between the native format and MPS with an aux file",
        {"MODEL", "AUX"},
        {{"output,o", "OUT", "the file to write (required)"}, numbers_option()},
        "An OUT that ends in .mps is written as MPS, with its .aux file beside it; any other in\n"
        "the native format. A further .gz compresses it.\n\n"
        "Example:\n"
        "  bicert convert model.mps model.aux -o model.bilevel\n\n"
        "Exit status: 0 written, 1 a write failed, 2 bad input.\n",
        run_convert,
    };
}

}  // namespace bicert::cli
