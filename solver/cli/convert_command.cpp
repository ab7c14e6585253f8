#include <iostream>

#include "cli/command.hpp"
#include "cli/output_files.hpp"
#include "cli/solving.hpp"

namespace bicert::cli {
namespace {

int run_convert(const Arguments& arguments) {
    const std::filesystem::path output = arguments.required("output");
    const LoadedModel loaded = load_model(arguments);
    const std::vector inputs{loaded.model_file, loaded.aux_file};
    const std::filesystem::path target = checked_output(output, inputs);
    std::string written = target.string();
    if (extension_of(target) == ".mps") {
        const std::filesystem::path aux = target.parent_path() / (stem_of(target) + ".aux");
        checked_output(aux, inputs);
        written += " and " + aux.string();
    }
    write_model(loaded.model, target);
    std::cout << "wrote " << written << '\n';
    return exit_success;
}

}  // namespace

Command convert_command() {
    return {
        "convert",
        "Convert a model between the native format and MPS with an aux file",
        {"MODEL", "AUX"},
        {{"output,o", "OUT", "the file to write (required)"}},
        "An OUT that ends in .mps is written as MPS, with its .aux file beside it; any other in "
        "the\n"
        "native format. A further .gz compresses it.\n\n"
        "Example:\n"
        "  bicert convert model.mps model.aux -o model.bilevel\n\n"
        "Exit status: 0 written, 1 a write failed, 2 bad input.\n",
        run_convert,
    };
}

}  // namespace bicert::cli
