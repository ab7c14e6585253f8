#include "formats/text_input.hpp"

#include <sys/stat.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <memory>
#include <system_error>

#include "bicert/files.hpp"
#include "formats/large_buffer.hpp"

namespace bicert {
namespace {

constexpr std::size_t input_chunk_bytes = std::size_t{1} << 16;

[[noreturn]] void reject_size(const std::string& file) {
    throw InputError(file, 0, "the text is longer than the limit of 512 MiB");
}

/// Blames the line in which `decoded` ends.
[[noreturn]] void reject_after(const std::string& file, std::string_view decoded,
                               const std::string& cause) {
    const auto breaks = std::count(decoded.begin(), decoded.end(), '\n');
    throw InputError(file, static_cast<std::size_t>(breaks) + 1, cause);
}

std::string read_bytes(const std::filesystem::path& path) {
    const auto failure = [&](const std::string& action) {
        return InputError(path.string(), 0, action + ": " + std::generic_category().message(errno));
    };
    const auto close = [](std::FILE* open) { static_cast<void>(std::fclose(open)); };
    const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
    if (!file) throw failure("cannot open the file");

    std::string bytes;
    struct stat status {};
    if (fstat(fileno(file.get()), &status) == 0 && S_ISREG(status.st_mode)) {
        if (static_cast<std::size_t>(status.st_size) > max_text_bytes) reject_size(path.string());
        reserve_large(bytes, static_cast<std::size_t>(status.st_size));
    }
    std::array<char, input_chunk_bytes> chunk{};
    while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file.get())) {
        if (bytes.size() + count > max_text_bytes) reject_size(path.string());
        bytes.append(chunk.data(), count);
    }
    if (std::ferror(file.get()) != 0) throw failure("cannot read the file");
    return bytes;
}

/// Inflates every gzip member and returns the total length. Only a text of at most `keep` bytes is
/// stored in full.
std::size_t inflate_members(std::string& bytes, const std::string& file, std::size_t keep,
                            std::string& text) {
    constexpr int gzip_window = MAX_WBITS + 16;
    z_stream stream{};
    if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());

    std::array<char, input_chunk_bytes> chunk{};
    std::size_t total = 0;
    while (true) {
        stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
        stream.avail_out = chunk.size();
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status == Z_BUF_ERROR) throw InputError(file, 0, "the gzip data is cut short");
        if (status != Z_OK && status != Z_STREAM_END) {
            throw InputError(file, 0, "the gzip data is damaged");
        }
        const std::size_t count = chunk.size() - stream.avail_out;
        total += count;
        if (total > max_text_bytes) reject_size(file);
        if (total <= keep) text.append(chunk.data(), count);
        if (status == Z_STREAM_END) {
            // Zeros may pad the file to its end. Before anything else they are a damaged header.
            if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string::npos)
                return total;
            inflateReset(&stream);
        }
    }
}

/// A long text is measured before it is stored, so one past the limit costs no memory.
std::string gunzip(std::string& bytes, const std::string& file) {
    constexpr std::size_t short_text = std::size_t{16} << 20;
    constexpr std::size_t usual_ratio = 16;
    std::string text;
    reserve_large(text, std::min(short_text, usual_ratio * bytes.size()));
    const std::size_t length = inflate_members(bytes, file, short_text, text);
    if (length > short_text) {
        text.clear();
        reserve_large(text, length);
        inflate_members(bytes, file, length, text);
    }
    return text;
}

void append_utf8(std::string& text, std::uint32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    const unsigned tail = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
    text += static_cast<char>((0xFF80U >> tail) | (code >> (6 * tail)));
    for (unsigned i = tail; i-- > 0;) text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

bool is_surrogate(std::uint32_t code) {
    return code >= 0xD800 && code < 0xE000;
}

std::string from_utf16(std::string_view bytes, bool little_endian, const std::string& file) {
    std::string text;
    const auto next_unit = [&]() -> std::uint32_t {
        if (bytes.size() < 2) reject_after(file, text, "the UTF-16 text is cut short");
        const std::uint32_t first = static_cast<unsigned char>(bytes[0]);
        const std::uint32_t second = static_cast<unsigned char>(bytes[1]);
        bytes.remove_prefix(2);
        return little_endian ? (second << 8) | first : (first << 8) | second;
    };
    while (!bytes.empty()) {
        std::uint32_t code = next_unit();
        if (is_surrogate(code)) {
            const std::uint32_t low = next_unit();
            if (code >= 0xDC00 || low < 0xDC00 || !is_surrogate(low)) {
                reject_after(file, text, "the text is not valid UTF-16");
            }
            code = 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00);
        }
        append_utf8(text, code);
    }
    return text;
}

std::string to_utf8(std::string bytes, const std::string& file) {
    const std::string_view view = bytes;
    if (view.starts_with("\xFF\xFE")) return from_utf16(view.substr(2), true, file);
    if (view.starts_with("\xFE\xFF")) return from_utf16(view.substr(2), false, file);
    if (view.size() >= 2 && (view[0] == '\0') != (view[1] == '\0')) {
        return from_utf16(view, view[1] == '\0', file);
    }
    if (view.starts_with("\xEF\xBB\xBF")) {
        if (!is_utf8(view)) throw InputError(file, 0, "the text is marked as UTF-8 but is not");
        bytes.erase(0, 3);
        return bytes;
    }
    if (is_utf8(view)) return bytes;
    std::string text;
    text.reserve(view.size());
    for (const char byte : view) append_utf8(text, static_cast<unsigned char>(byte));
    return text;
}

void unify_line_ends(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (std::size_t i = kept; i < text.size(); ++i) {
        const bool carriage_return = text[i] == '\r';
        text[kept++] = carriage_return ? '\n' : text[i];
        if (carriage_return && i + 1 < text.size() && text[i + 1] == '\n') ++i;
    }
    text.resize(kept);
}

/// The length of the multi-byte character that starts `text`, or 0 if it is malformed.
std::size_t multibyte_length(std::string_view text) {
    constexpr std::array<std::uint32_t, 5> least_code{0, 0, 0x80, 0x800, 0x10000};
    const auto lead = static_cast<unsigned char>(text[0]);
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length < 2 || length > 4 || length > text.size()) return 0;
    std::uint32_t code = lead & (0x7FU >> length);
    for (const char byte : text.substr(1, length - 1)) {
        if ((static_cast<unsigned char>(byte) & 0xC0) != 0x80) return 0;
        code = (code << 6) | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    return code >= least_code.at(length) && code <= 0x10FFFF && !is_surrogate(code) ? length : 0;
}

bool starts_with_ascii_word(std::string_view text) {
    std::uint64_t word = 0;
    if (text.size() < sizeof word) return false;
    std::memcpy(&word, text.data(), sizeof word);
    return (word & 0x8080808080808080U) == 0;
}

}  // namespace

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        std::size_t length = 1;
        if (starts_with_ascii_word(text)) {
            length = sizeof(std::uint64_t);
        } else if (static_cast<unsigned char>(text[0]) >= 0x80) {
            length = multibyte_length(text);
            if (length == 0) return false;
        }
        text.remove_prefix(length);
    }
    return true;
}

std::string decode_text(std::string bytes, const std::string& file) {
    if (bytes.starts_with("\x1F\x8B")) bytes = gunzip(bytes, file);
    std::string text = to_utf8(std::move(bytes), file);
    unify_line_ends(text);
    if (const std::size_t nul = text.find('\0'); nul != std::string::npos) {
        reject_after(file, std::string_view(text).substr(0, nul),
                     "a NUL character: this is neither text in UTF-8, UTF-16 or Latin-1, nor gzip");
    }
    return text;
}

std::string read_text(const std::filesystem::path& path) {
    try {
        return decode_text(read_bytes(path), path.string());
    } catch (const std::bad_alloc&) {
        throw InputError(path.string(), 0, "there is not enough memory to read the file");
    }
}

}  // namespace bicert
