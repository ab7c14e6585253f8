#include "input/gzip.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

#include "base/limits.hpp"
#include "base/reject.hpp"

namespace bicert_check {
namespace {

/// tables[k][b] is the CRC-32 remainder of the byte b followed by k zero bytes.
constexpr auto crc_tables = [] {
    std::array<std::array<std::uint32_t, 256>, 8> tables{};
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
        std::uint32_t crc = byte;
        for (auto& table : tables) {
            for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1U) ^ (crc % 2 * 0xEDB88320U);
            table[byte] = crc;
        }
    }
    return tables;
}();

std::uint32_t extend_crc(std::uint32_t crc, std::span<const std::uint8_t> bytes) {
    crc = ~crc;
    for (; bytes.size() >= 8; bytes = bytes.subspan(8)) {
        std::uint32_t next = 0;
        for (std::size_t k = 0; k < 4; ++k) {
            next ^= crc_tables[7 - k][bytes[k] ^ ((crc >> (8 * k)) & 0xFFU)] ^
                    crc_tables[3 - k][bytes[4 + k]];
        }
        crc = next;
    }
    for (const std::uint8_t byte : bytes) crc = (crc >> 8U) ^ crc_tables[0][(crc ^ byte) & 0xFFU];
    return ~crc;
}

/// The bits of a source, the least significant of each byte first.
class Bits {
public:
    explicit Bits(std::unique_ptr<Source> source) : source_(std::move(source)) {}

    /// The next bits, at most 32, with zeros for any beyond the end.
    unsigned peek(unsigned count) {
        if (count_ < count) load();
        return static_cast<unsigned>(bits_ & ((std::uint64_t{1} << count) - 1));
    }
    void drop(unsigned count) {
        REQUIRE(count <= count_, "the gzip data is cut short");
        bits_ >>= count;
        count_ -= count;
    }
    unsigned take(unsigned count) {
        const unsigned value = peek(count);
        drop(count);
        return value;
    }
    void skip_to_byte() { drop(count_ % 8); }
    bool at_end() {
        load();
        return count_ == 0;
    }
    void skip_zero_bytes() {
        while (!at_end() && (bits_ & 0xFFU) == 0) drop(8);
    }
    [[nodiscard]] std::uint64_t bytes_read() const { return bytes_read_; }

private:
    void load() {
        for (; count_ <= 56; count_ += 8) {
            if (next_ == size_) {
                next_ = 0;
                size_ = source_->read(buffer_);
                bytes_read_ += size_;
                if (size_ == 0) return;
            }
            bits_ |= std::uint64_t{static_cast<std::uint8_t>(buffer_[next_++])} << count_;
        }
    }

    std::unique_ptr<Source> source_;
    std::array<char, 1U << 15U> buffer_{};
    std::size_t next_ = 0;
    std::size_t size_ = 0;
    std::uint64_t bits_ = 0;
    unsigned count_ = 0;
    std::uint64_t bytes_read_ = 0;
};

/// A canonical Huffman code. Short words are looked up, and long ones found a bit at a time.
class Code {
public:
    Code() = default;
    /// From the length of each symbol's word, which is 0 if it has none.
    explicit Code(std::span<const std::uint8_t> lengths) {
        unsigned word = 0;
        for (unsigned length = 1; length <= longest; ++length, word *= 2) {
            first_word_[length] = word;
            first_symbol_[length] = symbols_.size();
            for (unsigned symbol = 0; symbol < lengths.size(); ++symbol) {
                if (lengths[symbol] != length) continue;
                REQUIRE(word >> length == 0, "the gzip data is damaged: too many code words");
                symbols_.push_back(symbol);
                if (length <= table_bits) enter(word, length, symbol);
                ++word;
            }
            end_word_[length] = word;
        }
    }

    unsigned decode(Bits& bits) const {
        const Entry entry = table_[bits.peek(table_bits)];
        if (entry.length == 0) return decode_long(bits);
        bits.drop(entry.length);
        return entry.symbol;
    }

private:
    static constexpr unsigned longest = 15;
    static constexpr unsigned table_bits = 10;
    struct Entry {
        std::uint16_t symbol = 0;
        std::uint16_t length = 0;
    };

    // A word is sent from its most significant bit, so the table is indexed by its mirror image.
    void enter(unsigned word, unsigned length, unsigned symbol) {
        unsigned mirror = 0;
        for (unsigned bit = 0; bit < length; ++bit) mirror = 2 * mirror + ((word >> bit) & 1U);
        for (; mirror < table_.size(); mirror += 1U << length) {
            table_[mirror] = {static_cast<std::uint16_t>(symbol),
                              static_cast<std::uint16_t>(length)};
        }
    }

    unsigned decode_long(Bits& bits) const {
        unsigned word = 0;
        for (unsigned length = 1; length <= longest; ++length) {
            word = 2 * word + bits.take(1);
            if (word < end_word_[length]) {
                return symbols_[first_symbol_[length] + word - first_word_[length]];
            }
        }
        reject("the gzip data is damaged: an unknown code word");
    }

    std::array<Entry, 1U << table_bits> table_{};
    std::vector<unsigned> symbols_;  // in order of their words
    // By length: the words are consecutive numbers, and so are the positions of their symbols.
    std::array<unsigned, longest + 1> first_word_{};
    std::array<unsigned, longest + 1> end_word_{};
    std::array<std::size_t, longest + 1> first_symbol_{};
};

class Gunzip : public Source {
public:
    explicit Gunzip(std::unique_ptr<Source> compressed) : bits_(std::move(compressed)) {}

    std::size_t read(std::span<char> buffer) override {
        std::size_t size = 0;
        while (size < buffer.size() && (delivered_ < end_ || next_ != Next::nothing)) {
            if (delivered_ == end_) produce();
            const std::size_t count = std::min(buffer.size() - size, end_ - delivered_);
            std::memcpy(buffer.data() + size, window_.data() + delivered_, count);
            size += count;
            delivered_ += count;
        }
        return size;
    }

private:
    enum class Next { header, block, stored_bytes, symbols, trailer, nothing };
    static constexpr std::size_t history = 32'768;  // how far back a match may reach
    static constexpr std::size_t full = 3 * history;
    static constexpr std::size_t word = 8;
    static constexpr std::size_t longest_match = 258;

    /// Takes one step. All earlier output has been delivered.
    void produce() {
        if (end_ >= full) {
            std::memcpy(window_.data(), window_.data() + end_ - history, history);
            delivered_ = end_ = history;
        }
        switch (next_) {
            case Next::header:
                read_header();
                break;
            case Next::block:
                read_block_header();
                break;
            case Next::stored_bytes:
                read_stored_bytes();
                break;
            case Next::symbols:
                read_symbols();
                break;
            default:
                read_trailer();
        }
        const auto fresh = std::span(window_).subspan(delivered_, end_ - delivered_);
        crc_ = extend_crc(crc_, fresh);
        member_size_ += fresh.size();
        total_size_ += fresh.size();
        REQUIRE(total_size_ <= limits::gzip_allowance + limits::gzip_ratio * bits_.bytes_read(),
                "the gzip data exceeds the limit on expansion, ", limits::gzip_ratio,
                " times its size plus ", limits::gzip_allowance, " bytes; decompress it first");
    }

    void read_header() {
        REQUIRE(bits_.take(24) == 0x088B1F, "the gzip data is damaged: a bad header");
        const unsigned flags = bits_.take(8);
        REQUIRE(flags < 32, "the gzip data is damaged: unknown flags");
        for (int k = 0; k < 6; ++k) bits_.take(8);  // the time, the level and the system
        for (unsigned extra = (flags & 4U) != 0 ? bits_.take(16) : 0; extra > 0; --extra) {
            bits_.take(8);
        }
        for (const unsigned text_flag : {8U, 16U}) {  // a name and a comment
            while ((flags & text_flag) != 0 && bits_.take(8) != 0) continue;
        }
        if ((flags & 2U) != 0) bits_.take(16);  // a checksum of these unused fields
        delivered_ = end_ = 0;
        crc_ = 0;
        member_size_ = 0;
        next_ = Next::block;
    }

    void read_trailer() {
        bits_.skip_to_byte();
        REQUIRE(bits_.take(32) == crc_, "the gzip data is damaged: a wrong checksum");
        REQUIRE(bits_.take(32) == static_cast<std::uint32_t>(member_size_),
                "the gzip data is damaged: a wrong length");
        bits_.skip_zero_bytes();  // Padding, as from a tape or a block device.
        next_ = bits_.at_end() ? Next::nothing : Next::header;
    }

    void read_block_header() {
        after_block_ = bits_.take(1) == 1 ? Next::trailer : Next::block;
        const unsigned type = bits_.take(2);
        REQUIRE(type != 3, "the gzip data is damaged: an unknown block type");
        next_ = type == 0 ? Next::stored_bytes : Next::symbols;
        if (type == 0) {
            bits_.skip_to_byte();
            stored_ = bits_.take(16);
            REQUIRE(stored_ + bits_.take(16) == 0xFFFF,
                    "the gzip data is damaged: a bad block length");
        } else if (type == 1) {
            static const Code fixed_literals = [] {
                std::vector<std::uint8_t> lengths(288, 8);
                std::fill(lengths.begin() + 144, lengths.begin() + 256, 9);
                std::fill(lengths.begin() + 256, lengths.begin() + 280, 7);
                return Code(lengths);
            }();
            static const Code fixed_distances(std::vector<std::uint8_t>(32, 5));
            literals_ = fixed_literals;
            distances_ = fixed_distances;
        } else {
            read_codes();
        }
    }

    void read_codes() {
        const unsigned literal_count = bits_.take(5) + 257;
        const unsigned total = literal_count + bits_.take(5) + 1;
        constexpr std::array<std::size_t, 19> order{16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                    11, 4,  12, 3, 13, 2, 14, 1, 15};
        std::vector<std::uint8_t> lengths(order.size());
        for (const std::size_t symbol : std::span(order).first(bits_.take(4) + 4)) {
            lengths[symbol] = static_cast<std::uint8_t>(bits_.take(3));
        }
        const Code code(lengths);
        for (lengths.clear(); lengths.size() < total;) {
            const unsigned symbol = code.decode(bits_);
            if (symbol < 16) {
                lengths.push_back(static_cast<std::uint8_t>(symbol));
            } else if (symbol == 16) {
                REQUIRE(!lengths.empty(), "the gzip data is damaged: no length to repeat");
                lengths.insert(lengths.end(), 3 + bits_.take(2), std::uint8_t{lengths.back()});
            } else {
                lengths.insert(lengths.end(), symbol == 17 ? 3 + bits_.take(3) : 11 + bits_.take(7),
                               0);
            }
        }
        REQUIRE(lengths.size() == total, "the gzip data is damaged: too many code lengths");
        literals_ = Code(std::span(lengths).first(literal_count));
        distances_ = Code(std::span(lengths).subspan(literal_count));
    }

    void read_stored_bytes() {
        for (; stored_ > 0 && end_ < full; --stored_) {
            window_[end_++] = static_cast<std::uint8_t>(bits_.take(8));
        }
        if (stored_ == 0) next_ = after_block_;
    }

    /// Lengths and distances are sent as a symbol and extra bits. The symbols come in groups, and
    /// each group from the third on has one more extra bit.
    unsigned read_offset(unsigned symbol, unsigned group) {
        if (symbol < 2 * group) return symbol;
        const unsigned extra = symbol / group - 1;
        return ((group + symbol % group) << extra) + bits_.take(extra);
    }

    void read_symbols() {
        while (end_ < full) {
            const unsigned symbol = literals_.decode(bits_);
            if (symbol < 256) {
                window_[end_++] = static_cast<std::uint8_t>(symbol);
                continue;
            }
            if (symbol == 256) {
                next_ = after_block_;
                return;
            }
            REQUIRE(symbol <= 285, "the gzip data is damaged: an unknown length");
            const std::size_t length =
                symbol == 285 ? longest_match : 3 + read_offset(symbol - 257, 4);
            const std::size_t distance = 1 + read_offset(distances_.decode(bits_), 2);
            REQUIRE(distance <= std::min(end_, history),
                    "the gzip data is damaged: a match too far back");
            std::uint8_t* const target = window_.data() + end_;
            const std::uint8_t* const match = target - distance;
            if (distance >= word) {
                for (std::size_t k = 0; k < length; k += word)
                    std::memcpy(target + k, match + k, word);
            } else {
                for (std::size_t k = 0; k < length; ++k) target[k] = match[k];
            }
            end_ += length;
        }
    }

    Bits bits_;
    Next next_ = Next::header;
    Next after_block_ = Next::block;
    unsigned stored_ = 0;  // bytes left in a stored block
    Code literals_;
    Code distances_;
    std::array<std::uint8_t, full + longest_match + word> window_{};
    std::size_t delivered_ = 0;  // the output from here to end_ is yet to be read
    std::size_t end_ = 0;
    std::uint32_t crc_ = 0;
    std::uint64_t member_size_ = 0;
    std::uint64_t total_size_ = 0;
};

}  // namespace

std::unique_ptr<Source> gunzip(std::unique_ptr<Source> compressed) {
    return std::make_unique<Gunzip>(std::move(compressed));
}

}  // namespace bicert_check
