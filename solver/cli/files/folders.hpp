// Finding the models and claims in a folder, and the model that each claim is about.
#pragma once

#include <filesystem>
#include <vector>

namespace bicert::cli {

/// Every file below the folder, but for hidden ones. Throws InputError.
std::vector<std::filesystem::path> visible_files(const std::filesystem::path& folder);

/// The files below the folder that are named like claims, in order. Throws InputError if none is.
std::vector<std::filesystem::path> claim_files(const std::filesystem::path& folder);

/// The native, MPS and LP files below the folder.
std::vector<std::filesystem::path> model_files(const std::filesystem::path& folder);

/// The model with the longest stem that, followed by '.' or '-', starts the claim's name. Among
/// several, the one beside the claim. Throws InputError unless that leaves exactly one.
std::filesystem::path model_of_claim(const std::filesystem::path& claim,
                                     const std::vector<std::filesystem::path>& models);

}  // namespace bicert::cli
