#include "context/spool.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

namespace bicert {

Spool::~Spool() {
    if (file_ >= 0) close(file_);
}

void Spool::fail(const std::string& action, int error) const {
    throw std::system_error(error, std::generic_category(), "cannot " + action + " " + name_);
}

std::uint64_t Spool::size() const {
    const std::lock_guard lock(mutex_);
    return spilled_ + recent_.size();
}

void Spool::write_at(std::uint64_t offset, std::string_view bytes) {
    while (write_error_ == 0 && !bytes.empty()) {
        const ssize_t written =
            pwrite(file_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
        if (written < 0 && errno != EINTR) write_error_ = errno;
        if (written <= 0) continue;
        bytes.remove_prefix(written);
        offset += written;
    }
    if (write_error_ != 0) fail("write", write_error_);
}

void Spool::spill() {
    if (file_ < 0) {
        if (scratch_directory_.empty()) scratch_directory_ = std::filesystem::temp_directory_path();
        name_ = "the proof's scratch file in " + scratch_directory_;
        std::string path = scratch_directory_ + "/.bicert-XXXXXX";
        file_ = mkstemp(path.data());
        if (file_ < 0) fail("create", errno);
        unlink(path.c_str());
    }
    write_at(spilled_, recent_);
    spilled_ += recent_.size();
    recent_.clear();
}

void Spool::add(std::string_view bytes) {
    constexpr std::size_t most_in_memory = std::size_t{4} << 20U;
    recent_ += bytes;
    if (recent_.size() >= most_in_memory) spill();
}

Stretch Spool::append(std::string_view bytes) {
    const std::lock_guard lock(mutex_);
    const Stretch stretch{spilled_ + recent_.size(), bytes.size()};
    add(bytes);
    return stretch;
}

Stretch Spool::append(const Spool& other) {
    const std::lock_guard lock(mutex_);
    const std::uint64_t offset = spilled_ + recent_.size();
    other.read(other.whole(), [&](std::string_view block) { add(block); });
    return {offset, spilled_ + recent_.size() - offset};
}

void Spool::overwrite(std::uint64_t offset, std::string_view bytes) {
    const std::lock_guard lock(mutex_);
    if (offset < spilled_) return write_at(offset, bytes);
    recent_.replace(offset - spilled_, bytes.size(), bytes);
}

void Spool::truncate(std::uint64_t length) {
    const std::lock_guard lock(mutex_);
    spilled_ = std::min(spilled_, length);
    recent_.resize(length - spilled_);
}

void Spool::synchronise() {
    std::unique_lock lock(mutex_);
    spill();
    lock.unlock();
    if (fdatasync(file_) == 0 || errno == EINVAL) return;
    const int error = errno;
    lock.lock();
    write_error_ = error;
    fail("write", error);
}

std::string Spool::read(Stretch stretch) const {
    const std::lock_guard lock(mutex_);
    if (stretch.end() > spilled_ + recent_.size()) fail("read", ERANGE);
    std::string bytes(std::min(stretch.end(), spilled_) - std::min(stretch.offset, spilled_), '\0');
    for (std::size_t done = 0; done < bytes.size();) {
        const ssize_t got = pread(file_, bytes.data() + done, bytes.size() - done,
                                  static_cast<off_t>(stretch.offset + done));
        if (got == 0) fail("read", EIO);
        if (got < 0 && errno != EINTR) fail("read", errno);
        if (got > 0) done += got;
    }
    return bytes.append(recent_, std::max(stretch.offset, spilled_) - spilled_,
                        stretch.length - bytes.size());
}

void Spool::read(Stretch stretch, const BlockConsumer& consume) const {
    constexpr std::uint64_t block = std::uint64_t{1} << 20U;
    for (std::uint64_t offset = stretch.offset; offset < stretch.end(); offset += block)
        consume(read({offset, std::min(block, stretch.end() - offset)}));
}

}  // namespace bicert
