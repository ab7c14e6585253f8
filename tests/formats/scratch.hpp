// A temporary folder of files, for the tests of readers and writers.
#pragma once

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string>

#include "bicert/files.hpp"

namespace bicert::test {

class Scratch {
public:
    Scratch() {
        std::string name = (std::filesystem::temp_directory_path() / "bicert-XXXXXX").string();
        if (::mkdtemp(name.data()) == nullptr) throw std::runtime_error("no temporary folder");
        folder = name;
    }
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(folder, ignored);
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    std::filesystem::path put(const std::string& name, const std::string& content) const {
        std::ofstream(folder / name, std::ios::binary) << content;
        return folder / name;
    }

    [[nodiscard]] std::string get(const std::string& name) const {
        std::ifstream in(folder / name, std::ios::binary);
        return {std::istreambuf_iterator<char>(in), {}};
    }

    [[nodiscard]] LoadedModel load(const std::string& instance,
                                   const std::string& aux = "N 0 M 0") const {
        return read_model(put("instance", instance), put("aux", aux));
    }

    std::filesystem::path folder;
};

inline bool contains(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

inline bool any_contains(const std::vector<std::string>& notes, const std::string& part) {
    return std::any_of(notes.begin(), notes.end(),
                       [&](const std::string& note) { return contains(note, part); });
}

inline std::string replaced(std::string text, const std::string& part, const std::string& by) {
    BOOST_REQUIRE_MESSAGE(contains(text, part), "no " << part);
    for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; at += by.size()) {
        text.replace(at, part.size(), by);
    }
    return text;
}

/// Checks that `read` throws an InputError for that line, with that cause.
template <class Read>
void check_refusal(const Read& read, std::size_t line, const std::string& cause) {
    try {
        static_cast<void>(read());
        BOOST_ERROR("accepted, instead of: " << cause);
    } catch (const InputError& error) {
        BOOST_CHECK_MESSAGE(error.line() == line && contains(error.cause(), cause),
                            error.what() << ", instead of line " << line << ": " << cause);
    }
}

}  // namespace bicert::test
