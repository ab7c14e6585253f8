// Reading and writing model files and certificates. docs/formats.md describes the formats.
#pragma once

#include <cstddef>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "bicert/model.hpp"
#include "bicert/solve.hpp"

namespace bicert {

/// A file that cannot be read. what() is "FILE:LINE: CAUSE", or "FILE: CAUSE" for line 0.
class InputError : public std::runtime_error {
public:
    InputError(std::string file, std::size_t line, std::string cause);

    [[nodiscard]] const std::string& file() const { return file_; }
    [[nodiscard]] std::size_t line() const { return line_; }
    [[nodiscard]] const std::string& cause() const { return cause_; }

private:
    std::string file_;
    std::size_t line_;
    std::string cause_;
};

/// How decimals are read. `rounded` takes one that was printed from a double, such as
/// 0.10000000000000001, to the short decimal or small fraction next to it; SPEC.md has the rule.
enum class Numbers { exact, rounded };

struct LoadedModel {
    Model model;
    std::filesystem::path model_file;  ///< The native, MPS or LP file that was read.
    std::filesystem::path aux_file;    ///< Empty for a native model.
    std::vector<std::string> notes;    ///< What the reader assumed, as sentences for the user.
    /// The follower's variables in the order of the aux file, by which MibS numbers them.
    std::vector<std::size_t> listed_columns;
    /// How many numbers Numbers::rounded changed, or would have changed. The first note says so.
    std::size_t rounded_numbers = 0;
};

/// Reads a native model, an MPS or LP file with its aux file, or an aux file that names its
/// instance; any may be gzipped. Without `aux`, looks beside `model`. Throws InputError.
LoadedModel read_model(const std::filesystem::path& model, const std::filesystem::path& aux = {});
/// The same with a choice; the above reads numbers exactly.
LoadedModel read_model(const std::filesystem::path& model, const std::filesystem::path& aux,
                       Numbers numbers);

/// Reads a model in the native format from text. Throws InputError.
Model parse_model(std::string_view text);

/// Writes MPS with an aux file beside it if `path` ends in .mps or .mps.gz, else the native format.
/// Returns notes on what other programs would read differently.
/// Here and below, a path ending in .gz is compressed, a file appears whole or not at all, and a
/// failure throws std::runtime_error.
std::vector<std::string> write_model(const Model& model, const std::filesystem::path& path);

void write_certificate(const Certificate& certificate, const std::filesystem::path& path);

}  // namespace bicert
