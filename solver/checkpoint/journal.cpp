#include "checkpoint/journal.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <system_error>
#include <thread>

#include "numbers/bytes.hpp"

namespace bicert {
namespace {

constexpr std::string_view journal_title = "bicert-checkpoint ";
constexpr std::string_view journal_version = "1\n";
constexpr std::size_t first_line_bytes = journal_title.size() + journal_version.size();
constexpr std::size_t header_bytes = first_line_bytes + 4 * fixed_number_bytes;
constexpr std::size_t record_head_bytes = 2 * fixed_number_bytes;

std::uint64_t crc_of(std::string_view bytes, std::uint64_t before = 0) {
    return crc32_z(before, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

/// So that a new file's name outlasts a crash. Not every file system can do it.
void synchronise_folder_of(const std::filesystem::path& file) {
    const int folder =
        open(std::filesystem::absolute(file).parent_path().c_str(), O_RDONLY | O_CLOEXEC);
    if (folder < 0) return;
    fsync(folder);
    close(folder);
}

}  // namespace

Journal::Journal(std::filesystem::path path) : path_(std::move(path)) {
    constexpr mode_t new_file_mode = 0666;
    file_ = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, new_file_mode);
    if (file_ < 0) refuse(std::generic_category().message(errno));
    struct stat status {};
    const bool is_regular = fstat(file_, &status) == 0 && S_ISREG(status.st_mode);
    const bool is_ours = is_regular && lock() && fstat(file_, &status) == 0;
    const auto size = static_cast<std::uint64_t>(status.st_size);
    spool_ = std::make_shared<Spool>(file_, size, "the checkpoint " + path_.string());
    if (!is_ours) refuse(is_regular ? "another run is using it" : "it is not a regular file");
    if (size == 0) return;
    read_header(spool_->read({0, std::min<std::uint64_t>(size, header_bytes)}));
    if (size < length_) {
        refuse("it is damaged: it has only " + std::to_string(size) + " of its " +
               std::to_string(length_) + " bytes");
    }
    if (checksum_of({header_bytes, length_ - header_bytes}, 0) != checksum_)
        refuse("it is damaged: its content does not match its checksum");
    spool_->truncate(length_);
}

// A certificate may go on reading the file, but only committed bytes, which no later run changes.
Journal::~Journal() {
    flock(file_, LOCK_UN);
}

void Journal::refuse(const std::string& cause) const {
    throw std::invalid_argument("cannot use the checkpoint " + path_.string() + ": " + cause);
}

/// A killed run may take a moment to go. A file system without locks gives no protection.
bool Journal::lock() const {
    constexpr int attempts = 60;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        if (flock(file_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return true;
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
    return false;
}

void Journal::read_header(std::string_view bytes) {
    if (!bytes.starts_with(journal_title.substr(0, bytes.size())))
        refuse("it is not a checkpoint, or its first line is damaged");
    if (bytes.size() < header_bytes) refuse("it is damaged: it ends within its header");
    if (!bytes.substr(journal_title.size()).starts_with(journal_version))
        refuse("its format is not version 1; it is from a later bicert, or damaged");
    ByteReader numbers(bytes.substr(first_line_bytes));
    length_ = numbers.take_fixed();
    last_record_ = numbers.take_fixed();
    checksum_ = numbers.take_fixed();
    if (bytes != header() || length_ < header_bytes)
        refuse("it is damaged: its header does not match its checksum");
}

std::string Journal::header() const {
    ByteWriter header{std::string(journal_title).append(journal_version)};
    for (const std::uint64_t number : {length_, last_record_, checksum_}) header.put_fixed(number);
    header.put_fixed(crc_of(header.bytes));
    return header.bytes;
}

std::uint64_t Journal::checksum_of(Stretch stretch, std::uint64_t before) const {
    spool_->read(stretch, [&](std::string_view block) { before = crc_of(block, before); });
    return before;
}

std::vector<Stretch> Journal::records() const {
    std::vector<Stretch> contents;
    for (std::uint64_t place = last_record_; place != 0;) {
        const std::string head = spool_->read({place, record_head_bytes});
        ByteReader numbers(head);
        const std::uint64_t before = numbers.take_fixed();
        contents.push_back({place + record_head_bytes, numbers.take_fixed()});
        if (before >= place || contents.back().length > length_ - contents.back().offset)
            refuse("it is damaged: its records are out of order");
        place = before;
    }
    std::ranges::reverse(contents);
    return contents;
}

void Journal::begin() {
    if (ftruncate(file_, static_cast<off_t>(length_)) != 0)
        refuse(std::generic_category().message(errno));
    if (length_ > 0) return;
    length_ = header_bytes;
    spool_->append(header());
    spool_->synchronise();
    synchronise_folder_of(path_);
}

void Journal::commit(std::string_view content) {
    ByteWriter record;
    record.put_fixed(last_record_);
    record.put_fixed(content.size());
    const Stretch place = spool_->append(record.bytes.append(content));
    spool_->synchronise();
    checksum_ = checksum_of({length_, place.end() - length_}, checksum_);
    length_ = place.end();
    last_record_ = place.offset;
    // One write within one sector happens as a whole or not at all.
    spool_->overwrite(0, header());
    spool_->synchronise();
}

}  // namespace bicert
