#include "certificate_reader/outline.hpp"

#include "certificate_reader/reader.hpp"

namespace bicert {
namespace {

/// The verdict is the line before `end`, so the last bytes show it unless comments crowd it out.
constexpr std::uintmax_t tail_bytes = 4096;

std::optional<CertificateOutline> scan_outline(const std::filesystem::path& path, bool skip) {
    CertificateReader reader(path);
    if (!reader.next() || reader.keyword() != "bicert-certificate") return std::nullopt;
    while (reader.keyword() != "status") {
        if (!reader.next()) return std::nullopt;
    }
    CertificateOutline outline{std::string(reader.word()), {}};
    if (skip) reader.skip_to_last(tail_bytes);
    bool saw_line_before = !skip;
    while (reader.next()) {
        if (reader.keyword() == "end")
            return saw_line_before ? std::optional(outline) : std::nullopt;
        if (reader.keyword() == "verdict") outline.verdict = reader.word();
        saw_line_before = true;
    }
    return std::nullopt;
}

}  // namespace

std::optional<CertificateOutline> read_outline(const std::filesystem::path& path) {
    try {
        auto outline = scan_outline(path, true);
        return outline ? outline : scan_outline(path, false);
    } catch (const std::runtime_error&) {
        return std::nullopt;
    }
}

}  // namespace bicert
