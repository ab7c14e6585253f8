#include "input/gzip.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <new>

#include "base/limits.hpp"
#include "base/reject.hpp"

namespace bicert_check {
namespace {

class Gunzip : public Source {
public:
    explicit Gunzip(std::unique_ptr<Source> compressed) : compressed_(std::move(compressed)) {
        constexpr int gzip_wrapper = 16;
        if (inflateInit2(&stream_, MAX_WBITS + gzip_wrapper) != Z_OK) throw std::bad_alloc();
    }
    ~Gunzip() override { inflateEnd(&stream_); }

    std::size_t read(std::span<char> buffer) override {
        std::size_t size = 0;
        while (size < buffer.size() && (in_member_ || start_member())) {
            size += inflate_some(buffer.subspan(size));
        }
        return size;
    }

private:
    bool has_input() {
        if (stream_.avail_in == 0) {
            stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
            stream_.avail_in = static_cast<uInt>(compressed_->read(input_));
            bytes_in_ += stream_.avail_in;
        }
        return stream_.avail_in > 0;
    }

    /// Zero bytes, with which a tape or a block device pads a file, end it: gzip reads no further.
    bool start_member() {
        in_member_ = has_input() && *stream_.next_in != 0;
        for (; has_input() && *stream_.next_in == 0; --stream_.avail_in) ++stream_.next_in;
        REQUIRE(in_member_ || !has_input(), "the gzip data is damaged: data follows the padding");
        inflateReset(&stream_);
        return in_member_;
    }

    std::size_t inflate_some(std::span<char> buffer) {
        const std::size_t room = std::min(buffer.size(), std::size_t{1} << 20U);
        stream_.next_out = reinterpret_cast<Bytef*>(buffer.data());
        stream_.avail_out = static_cast<uInt>(room);
        REQUIRE(has_input(), "the gzip data is cut short");  // A member ends with its checksum.
        const int status = inflate(&stream_, Z_NO_FLUSH);
        if (status == Z_MEM_ERROR) throw std::bad_alloc();
        REQUIRE(status == Z_OK || status == Z_STREAM_END,
                "the gzip data is damaged: ", stream_.msg != nullptr ? stream_.msg : "no progress");
        in_member_ = status == Z_OK;
        bytes_out_ += room - stream_.avail_out;
        REQUIRE(bytes_out_ <=
                    limits::gzip_allowance + limits::gzip_ratio * (bytes_in_ - stream_.avail_in),
                "the gzip data exceeds the limit on expansion, ", limits::gzip_ratio,
                " times its size plus ", limits::gzip_allowance, " bytes; decompress it first");
        return room - stream_.avail_out;
    }

    std::unique_ptr<Source> compressed_;
    std::array<char, 1U << 14U> input_{};
    z_stream stream_{};
    bool in_member_ = true;
    std::uint64_t bytes_in_ = 0;
    std::uint64_t bytes_out_ = 0;
};

}  // namespace

std::unique_ptr<Source> gunzip(std::unique_ptr<Source> compressed) {
    return std::make_unique<Gunzip>(std::move(compressed));
}

}  // namespace bicert_check
