#include "input/source.hpp"

#include <algorithm>
#include <istream>

#include "base/limits.hpp"
#include "base/reject.hpp"
#include "input/gzip.hpp"

namespace bicert_check {
namespace {

class StreamSource : public Source {
public:
    explicit StreamSource(std::istream& stream) : stream_(stream) {}

    std::size_t read(std::span<char> buffer) override {
        stream_.read(buffer.data(), static_cast<std::streamsize>(buffer.size()));
        REQUIRE(!stream_.bad(), "the file cannot be read");
        return static_cast<std::size_t>(stream_.gcount());
    }

private:
    std::istream& stream_;
};

}  // namespace

std::unique_ptr<Source> open_source(std::istream& stream) {
    auto bytes = std::make_unique<StreamSource>(stream);
    // No file of any format starts with the first byte of gzip's signature.
    if (stream.peek() == 0x1F) return gunzip(std::move(bytes));
    return bytes;
}

bool Lines::next(std::string_view& line) {
    ++number_;
    std::size_t length = unread_.find('\n');
    while (length == std::string_view::npos && !exhausted_ &&
           unread_.size() <= limits::line_bytes) {
        refill();
        length = unread_.find('\n');
    }
    if (unread_.empty()) {
        number_ = std::max<std::size_t>(number_ - 1, 1);
        return false;
    }
    line = unread_.substr(0, length);
    REQUIRE(line.size() <= limits::line_bytes, "a line exceeds the limit of ", limits::line_bytes,
            " bytes");
    unread_.remove_prefix(std::min(line.size() + 1, unread_.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    return true;
}

// Moves the unfinished line to the front and reads on. At least half the buffer is new each time,
// so a long line costs linear time.
void Lines::refill() {
    constexpr std::size_t block = std::size_t{1} << 14U;
    const std::size_t kept = unread_.size();
    std::char_traits<char>::move(buffer_.data(), unread_.data(), kept);
    buffer_.resize(std::max({buffer_.size(), block, 2 * kept}));
    const std::size_t size = kept + source_->read(std::span(buffer_).subspan(kept));
    exhausted_ = size < buffer_.size();
    unread_ = {buffer_.data(), size};
}

}  // namespace bicert_check
