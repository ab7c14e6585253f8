#include "formats/gzip_writer.hpp"

#include <zlib.h>

#include <algorithm>
#include <new>
#include <thread>
#include <utility>

namespace bicert {
namespace {

std::string gzip_member(std::string plain) {
    constexpr int level = 3;  // Several times faster than the default, and a little larger.
    constexpr int gzip_window = MAX_WBITS + 16;
    z_stream state{};
    std::string packed(compressBound(plain.size()) + plain.size() / 8 + 64, '\0');
    if (deflateInit2(&state, level, Z_DEFLATED, gzip_window, MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY) !=
        Z_OK)
        throw std::bad_alloc();
    state.next_in = reinterpret_cast<Bytef*>(plain.data());
    state.avail_in = static_cast<uInt>(plain.size());
    state.next_out = reinterpret_cast<Bytef*>(packed.data());
    state.avail_out = static_cast<uInt>(packed.size());
    const int outcome = deflate(&state, Z_FINISH);
    deflateEnd(&state);
    if (outcome != Z_STREAM_END) throw std::runtime_error("gzip failed");
    packed.resize(state.total_out);
    return packed;
}

}  // namespace

void GzipWriter::add(std::string_view bytes) {
    constexpr std::size_t block_bytes = std::size_t{1} << 20U;
    constexpr unsigned most_threads = 32;
    if (block_.size() >= block_bytes) {
        if (members_.size() > std::min(std::thread::hardware_concurrency(), most_threads))
            write_oldest();
        // Where no thread can be had, `get` does the work.
        members_.push_back(std::async(std::launch::async | std::launch::deferred, gzip_member,
                                      std::exchange(block_, {})));
    }
    block_ += bytes;
}

void GzipWriter::write_oldest() {
    write_(members_.front().get());
    members_.pop_front();
}

void GzipWriter::finish() {
    const std::string last = gzip_member(std::move(block_));
    while (!members_.empty()) write_oldest();
    write_(last);
}

}  // namespace bicert
