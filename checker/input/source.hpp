// Bytes, a block at a time, and the lines that they hold.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace bicert_check {

class Source {
public:
    Source() = default;
    Source(const Source&) = delete;
    Source(Source&&) = delete;
    Source& operator=(const Source&) = delete;
    Source& operator=(Source&&) = delete;
    virtual ~Source() = default;

    /// Fills the buffer and returns the number of bytes, which falls short only at the end.
    virtual std::size_t read(std::span<char> buffer) = 0;
};

/// The bytes of a stream, decompressed if they start as gzip does. The stream is never rewound.
std::unique_ptr<Source> open_source(std::istream& stream);

class Lines {
public:
    explicit Lines(std::unique_ptr<Source> source) : source_(std::move(source)) {}

    /// The next line without its LF or CR LF, valid until the next call. False at the end.
    bool next(std::string_view& line);
    /// The number, from 1, of the line that was read last or could not be read.
    [[nodiscard]] std::size_t number() const { return number_; }

private:
    void refill();

    std::unique_ptr<Source> source_;
    std::vector<char> buffer_;
    std::string_view unread_;  // a part of buffer_
    std::size_t number_ = 0;
    bool exhausted_ = false;
};

}  // namespace bicert_check
