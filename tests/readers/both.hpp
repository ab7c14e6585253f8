// Giving the same files to the solver's readers and to the checker's.
#pragma once

#include <optional>
#include <string>

#include "bicert_check/check.hpp"
#include "formats/scratch.hpp"

namespace bicert::test {

struct ModelText {
    std::string extension;  ///< ".mps", ".lp" or ".bilevel".
    std::string text;
    std::string aux = "N 0 M 0";  ///< Not used with a native model.
};

struct BothReadings {
    std::optional<LoadedModel> loaded;
    std::string refusal;  ///< "LINE: CAUSE", if the solver refused.
    /// On a certificate that states the solver's model. The checker reads no LP file.
    bicert_check::Verdict verdict;
    /// Empty if both refused, or both read one model with as many notes and rounded numbers.
    std::string disagreement;
};

struct BothReaders : Scratch {
    [[nodiscard]] std::filesystem::path put_files(const ModelText& files) const;
    [[nodiscard]] BothReadings read_both(const ModelText& files,
                                         Numbers numbers = Numbers::exact) const;

    /// Both must read the model that `plain` states in the native format. Each has a note that
    /// contains `note`, or no note if that is empty.
    void check_read(const ModelText& files, const std::string& plain,
                    const std::string& note = "") const;
    /// Both must refuse. `refusal` is the start of the solver's "LINE: CAUSE".
    void check_refused(const ModelText& files, const std::string& refusal) const;
};

/// A certificate that states the model and proves nothing.
std::string certificate_stating(const Model& model);

/// Equal for two models just if section 6 of SPEC.md matches them.
std::string unordered_text(const Model& model);

}  // namespace bicert::test
