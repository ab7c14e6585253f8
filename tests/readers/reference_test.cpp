// A third reader, in Python, reads native models as the two programs do.
#include <sstream>

#include "formats/text_input.hpp"
#include "readers/dialects.hpp"

namespace bicert::test {

BOOST_FIXTURE_TEST_CASE(the_python_reader_reads_the_same_models, BothReaders) {
    std::vector<std::pair<std::string, bool>> expected;  // A file, and whether it is read.
    std::ostringstream batch;
    for (std::uint64_t seed = 0; seed < testing::setting("BICERT_READER_FILES", 800) / 8; ++seed) {
        Random random(seed);
        Written written = random_native(random);
        if (seed % 2 == 1) written.files.text = damaged(written.files.text, random);
        const std::string& text = written.files.text;
        if (!is_utf8(text)) continue;
        const std::optional<LoadedModel> loaded = read_both(written.files, written.numbers).loaded;
        const std::string certificate = certificate_stating(loaded ? loaded->model : Model());
        batch << certificate.size() << ' ' << text.size()
              << (written.numbers == Numbers::rounded ? " rounded\n" : "\n") << certificate << text;
        expected.emplace_back(text, loaded.has_value());
    }
    std::ostringstream command;
    command << std::filesystem::path(BICERT_PYTHON) << " -B "
            << std::filesystem::path(BICERT_SOURCE_DIR "/tests/reference/match_batch.py") << ' '
            << put("batch", batch.str()) << " > " << folder / "verdicts";
    BOOST_REQUIRE(std::system(command.str().c_str()) == 0);
    std::istringstream verdicts(get("verdicts"));
    for (const auto& [text, is_read] : expected) {
        std::string verdict;
        std::getline(verdicts, verdict);
        BOOST_CHECK_MESSAGE(verdict.starts_with(is_read ? "same" : "refused"), verdict << "\n"
                                                                                       << text);
    }
}

}  // namespace bicert::test
