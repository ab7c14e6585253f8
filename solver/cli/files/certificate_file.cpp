#include "cli/files/certificate_file.hpp"

#include "formats/output_file.hpp"

namespace bicert::cli {

namespace fs = std::filesystem;

namespace {

/// What the file holds that `next` would lose; empty if nothing.
std::string content_at_risk(const fs::path& file, const CertificateOutline& next) {
    const std::optional<CertificateOutline> old = read_outline(file);
    if (!old) return "file, which is not a whole certificate";
    if (old->is_audit() != next.is_audit()) return old->is_audit() ? "audit" : "proof of a solve";
    if (old->status != "limit" && next.status == "limit") return "finished proof";
    if (old->verdict != "undecided" && next.verdict == "undecided") return "audit, with a verdict";
    return {};
}

/// A hard link costs no room and never replaces a file. Not every file system has them.
fs::path second_name_for(const fs::path& file) {
    for (unsigned number = 1;; ++number) {
        fs::path name = file.string() + '.' + std::to_string(number);
        if (fs::exists(fs::symlink_status(name))) continue;
        std::error_code error;
        fs::create_hard_link(file, name, error);
        if (error == std::errc::file_exists) continue;
        if (error) fs::rename(file, name, error);
        if (!error) return name;
        throw std::runtime_error("cannot set " + file.string() + " aside: " + error.message());
    }
}

}  // namespace

std::string SetAside::in_words() const {
    return file.string() + " holds the earlier " + content;
}

std::optional<SetAside> set_aside_for(const CertificateOutline& next, const fs::path& path) {
    std::error_code ignored;
    if (!fs::is_regular_file(path, ignored) || fs::is_empty(path, ignored)) return std::nullopt;
    // The program's own output, sent to a file, is written to and not replaced.
    for (const char* stream : {"/dev/stdout", "/dev/stderr"}) {
        if (fs::equivalent(path, stream, ignored)) return std::nullopt;
    }
    std::string content = content_at_risk(path, next);
    if (content.empty()) return std::nullopt;
    return SetAside{second_name_for(fs::is_symlink(path) ? fs::canonical(path) : path),
                    std::move(content)};
}

std::optional<SetAside> save_certificate(const Result& result, const fs::path& path,
                                         const std::string& verdict) {
    OutputFile file(path);
    result.certificate.value().write(file.stream());
    file.finish();
    std::optional<SetAside> earlier = set_aside_for({to_string(result.status), verdict}, path);
    file.commit();
    return earlier;
}

}  // namespace bicert::cli
