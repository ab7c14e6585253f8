// How the checker drives zlib: block boundaries, several members, padding and damage.
#include <boost/test/unit_test.hpp>
#include <random>
#include <sstream>

#include "base/reject.hpp"
#include "input/source.hpp"
#include "support.hpp"

using namespace checker_tests;

namespace {

/// The decompressed bytes, or the reason for a rejection.
std::string decompressed(const std::string& bytes) {
    std::istringstream stream(bytes);
    std::string result;
    std::vector<char> block(4099);
    try {
        const auto source = bicert_check::open_source(stream);
        while (const std::size_t size = source->read(block)) result.append(block.data(), size);
    } catch (const bicert_check::Rejection& rejection) {
        return rejection.what();
    }
    return result;
}

/// Skewed bytes, for long code words, mixed with copies of every length and distance.
std::string compressible_bytes(std::size_t size) {
    std::mt19937 random(3);
    std::string bytes;
    while (bytes.size() < size) {
        bytes += static_cast<char>(random() % (1U << (random() % 9)));
        if (random() % 8 != 0) continue;
        const std::size_t distance =
            1 + random() % std::min(bytes.size(), std::size_t{1} << (random() % 16));
        for (std::size_t k = random() % 300; k > 0; --k) bytes += bytes[bytes.size() - distance];
    }
    return bytes.substr(0, size);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(inflating)

BOOST_AUTO_TEST_CASE(reads_across_the_ends_of_buffers) {
    for (const std::size_t size : {0U, 1U, 4099U, 98'304U, 400'000U}) {
        const std::string bytes = compressible_bytes(size);
        for (const int level : {0, 9}) {
            BOOST_TEST((decompressed(gzip(bytes, level)) == bytes), size << ' ' << level);
        }
    }
}

BOOST_AUTO_TEST_CASE(joins_members_and_skips_header_fields) {
    std::string named = gzip("second");
    named[3] = 4 | 8 | 16;
    named.insert(10, std::string("\2\0xyname\0comment\0", 17));
    BOOST_TEST(decompressed(gzip("first ") + gzip("") + named) == "first second");
    BOOST_TEST(decompressed(gzip("padded") + std::string(500, '\0')) == "padded");
    BOOST_TEST(decompressed(gzip("seen") + std::string(1, '\0') + gzip("hidden")) ==
               "the gzip data is damaged: data follows the padding");
}

BOOST_AUTO_TEST_CASE(names_the_damage) {
    const std::string good = gzip("text");
    const auto flipped = [&good](std::size_t position, char bits) {
        std::string bytes = good;
        bytes[position] = static_cast<char>(bytes[position] ^ bits);
        return decompressed(bytes);
    };
    BOOST_TEST(flipped(2, 1) == "the gzip data is damaged: unknown compression method");
    BOOST_TEST(flipped(3, 64) == "the gzip data is damaged: unknown header flags set");
    BOOST_TEST(flipped(10, 4) == "the gzip data is damaged: invalid block type");
    BOOST_TEST(flipped(good.size() - 5, 1) == "the gzip data is damaged: incorrect data check");
    BOOST_TEST(flipped(good.size() - 1, 1) == "the gzip data is damaged: incorrect length check");
    BOOST_TEST(decompressed(good + "junk") == "the gzip data is damaged: incorrect header check");
}

BOOST_AUTO_TEST_CASE(never_returns_other_bytes_for_a_damaged_file) {
    const std::string text = lines(example());
    for (const int level : {0, 9}) {
        const std::string good = gzip(text, level);
        for (std::size_t position = 1; position < good.size(); ++position) {
            BOOST_TEST(decompressed(good.substr(0, position)) == "the gzip data is cut short");
            std::string bytes = good;
            bytes[position] = static_cast<char>(bytes[position] ^ (1 << (position % 8)));
            const std::string result = decompressed(bytes);
            BOOST_TEST((result == text || result.starts_with("the gzip data is")), position);
        }
    }
}

BOOST_AUTO_TEST_CASE(verifies_a_certificate_only_after_its_checksum) {
    std::string bytes = gzip(lines(example() + repeat("# padding;", 50'000)));
    BOOST_TEST(check_bytes(bytes).verified);
    bytes[bytes.size() - 5] ^= 1;
    BOOST_TEST(check_bytes(bytes).reason == "the gzip data is damaged: incorrect data check");
}

BOOST_AUTO_TEST_SUITE_END()
