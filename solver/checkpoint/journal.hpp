// A file that only grows, and that a crash leaves as it was at its last commit.
#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "context/spool.hpp"

namespace bicert {

/// The header is the line "bicert-checkpoint 1" and four fixed numbers: the committed length, the
/// place of the last record, the CRC-32 of all between the header and that length, and the CRC-32
/// of the header so far. A record is two fixed numbers, the place of the one before or 0 and its
/// own length, and then its content. Proof text lies between the records.
class Journal {
public:
    /// Locks the file and checks every committed byte, but changes nothing. One that is missing or
    /// empty has no records. Throws std::invalid_argument.
    explicit Journal(std::filesystem::path path);
    Journal(const Journal&) = delete;
    Journal& operator=(const Journal&) = delete;
    ~Journal();

    [[noreturn]] void refuse(const std::string& cause) const;
    /// The contents of those that were there at the start, oldest first.
    [[nodiscard]] std::vector<Stretch> records() const;
    /// The whole file, and what waits to be added to it.
    [[nodiscard]] const std::shared_ptr<Spool>& spool() const { return spool_; }

    /// Before anything is added. Drops what an earlier run left uncommitted.
    void begin();
    /// Adds a record. It and all before it are on the disk before the header says so.
    void commit(std::string_view content);

private:
    [[nodiscard]] bool lock() const;
    void read_header(std::string_view bytes);
    [[nodiscard]] std::string header() const;
    [[nodiscard]] std::uint64_t checksum_of(Stretch stretch, std::uint64_t before) const;

    std::filesystem::path path_;
    int file_ = -1;  ///< The spool owns it.
    std::shared_ptr<Spool> spool_;
    std::uint64_t length_ = 0;
    std::uint64_t last_record_ = 0;
    std::uint64_t checksum_ = 0;
};

}  // namespace bicert
