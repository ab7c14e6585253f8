#include "formats/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <locale>
#include <optional>
#include <stdexcept>
#include <streambuf>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "formats/gzip_writer.hpp"

namespace bicert {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t output_chunk_bytes = std::size_t{1} << 16;
constexpr mode_t new_file_mode = 0666;

}  // namespace

/// The file system's side of an OutputFile.
class OutputDestination {
public:
    explicit OutputDestination(fs::path path) : path_(std::move(path)) {}
    ~OutputDestination() {
        if (descriptor_ >= 0) ::close(descriptor_);
        if (!temporary_.empty()) ::unlink(temporary_.c_str());
    }
    OutputDestination(const OutputDestination&) = delete;
    OutputDestination& operator=(const OutputDestination&) = delete;
    OutputDestination(OutputDestination&&) = delete;
    OutputDestination& operator=(OutputDestination&&) = delete;

    void open() {
        struct stat existing {};
        const bool exists = ::stat(path_.c_str(), &existing) == 0;
        check(exists || (errno == ENOENT && path_.has_filename()));
        if (exists && open_directly(existing)) return;
        if (exists) check(::access(path_.c_str(), W_OK) == 0);
        replaces_ = exists;
        target_ = path_;
        while (fs::is_symlink(target_)) target_ = target_.parent_path() / fs::read_symlink(target_);
        open_temporary();
        // Some file systems have no permissions to keep, which is no reason to fail.
        if (exists) static_cast<void>(::fchmod(descriptor_, existing.st_mode & 0777));
    }

    void write(std::string_view bytes) const {
        while (!bytes.empty()) {
            const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
            check(count >= 0 || errno == EINTR);
            if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
        }
    }

    void finish() {
        // Only where a crash could cost an earlier file is it worth waiting for the disk.
        if (replaces_) check(::fsync(descriptor_) == 0 || errno == EINVAL);
        if (!target_.empty() && temporary_.empty()) {
            const std::string self = "/proc/self/fd/" + std::to_string(descriptor_);
            claim_temporary_name([&self](const char* name) {
                return ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
            });
        }
        check(::close(std::exchange(descriptor_, -1)) == 0);
    }

    void commit() {
        if (temporary_.empty()) return;
        check(::rename(temporary_.c_str(), target_.c_str()) == 0);
        temporary_.clear();
    }

    [[noreturn]] void fail(const std::string& cause) const {
        throw std::runtime_error("cannot write " + path_.string() + ": " + cause);
    }

private:
    void check(bool succeeded) const {
        if (!succeeded) fail(std::generic_category().message(errno));
    }

    /// A device, a pipe or the program's own output, such as /dev/stdout, cannot be replaced.
    bool open_directly(const struct stat& existing) {
        for (const int standard : {STDOUT_FILENO, STDERR_FILENO}) {
            struct stat opened {};
            if (::fstat(standard, &opened) == 0 && opened.st_dev == existing.st_dev &&
                opened.st_ino == existing.st_ino) {
                descriptor_ = ::dup(standard);
                check(descriptor_ >= 0);
                return true;
            }
        }
        if (S_ISREG(existing.st_mode)) return false;
        descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
        check(descriptor_ >= 0);
        return true;
    }

    [[nodiscard]] fs::path folder() const {
        return target_.has_parent_path() ? target_.parent_path() : ".";
    }

    /// Prefers a file without a name, of which a kill leaves nothing behind.
    void open_temporary() {
#ifdef O_TMPFILE
        if (::access("/proc/self/fd", X_OK) == 0) {
            descriptor_ = ::open(folder().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, new_file_mode);
            if (descriptor_ >= 0) return;
        }
#endif
        claim_temporary_name([this](const char* name) {
            descriptor_ = ::open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, new_file_mode);
            return descriptor_ >= 0;
        });
    }

    void claim_temporary_name(const std::function<bool(const char*)>& create) {
        static std::atomic<unsigned> serial{0};
        while (temporary_.empty()) {
            const fs::path name = folder() / (".bicert-" + std::to_string(::getpid()) + "-" +
                                              std::to_string(serial++) + ".tmp");
            if (create(name.c_str())) {
                temporary_ = name;
            } else {
                check(errno == EEXIST);
            }
        }
    }

    fs::path path_;
    fs::path target_;  ///< With links followed; empty when writing directly.
    fs::path temporary_;
    int descriptor_ = -1;
    bool replaces_ = false;
};

class OutputFile::Buffer : public std::streambuf {
public:
    explicit Buffer(const fs::path& path) : destination_(path) {
        destination_.open();
        if (path.extension() == ".gz")
            gzip_.emplace([this](std::string_view bytes) { destination_.write(bytes); });
        setp(pending_.data(), pending_.data() + pending_.size());
    }

    void finish(bool stream_is_good) {
        if (finished_) return;
        if (!stream_is_good) destination_.fail("a part of it was lost");
        drain();
        if (gzip_) gzip_->finish();
        destination_.finish();
        finished_ = true;
    }

    void commit() { destination_.commit(); }

protected:
    int_type overflow(int_type next) override {
        drain();
        if (next != traits_type::eof()) sputc(traits_type::to_char_type(next));
        return traits_type::not_eof(next);
    }

private:
    void drain() {
        const std::string_view bytes(pbase(), pptr());
        setp(pending_.data(), pending_.data() + pending_.size());
        gzip_ ? gzip_->add(bytes) : destination_.write(bytes);
    }

    OutputDestination destination_;
    std::array<char, output_chunk_bytes> pending_{};
    std::optional<GzipWriter> gzip_;
    bool finished_ = false;
};

OutputFile::OutputFile(const fs::path& path)
    : buffer_(std::make_unique<Buffer>(path)), stream_(buffer_.get()) {
    stream_.imbue(std::locale::classic());
    stream_.exceptions(std::ios::badbit);  // Lets the buffer's own error through.
}

OutputFile::~OutputFile() = default;

void OutputFile::finish() {
    buffer_->finish(!stream_.fail());
}

void OutputFile::commit() {
    finish();
    buffer_->commit();
}

void write_file(const fs::path& path, const std::function<void(std::ostream&)>& write) {
    OutputFile file(path);
    write(file.stream());
    file.commit();
}

}  // namespace bicert
