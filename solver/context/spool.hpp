// Bytes that may be too many for memory.
#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <string>
#include <string_view>

namespace bicert {

struct Stretch {
    std::uint64_t offset = 0;
    std::uint64_t length = 0;

    [[nodiscard]] std::uint64_t end() const { return offset + length; }
};

using BlockConsumer = std::function<void(std::string_view)>;

/// The last few megabytes are in memory, and the rest in a file. Threads may share it. Trouble with
/// the file is a std::runtime_error, and once a write has failed every later one does.
class Spool {
public:
    /// With a nameless file, made when needed. An empty folder means the system's temporary one.
    explicit Spool(std::string scratch_directory = {})
        : scratch_directory_(std::move(scratch_directory)) {}
    /// Takes over an open file, and its first `length` bytes. Errors call it by that name.
    Spool(int file, std::uint64_t length, std::string name)
        : name_(std::move(name)), file_(file), spilled_(length) {}
    Spool(const Spool&) = delete;
    Spool& operator=(const Spool&) = delete;
    ~Spool();

    [[nodiscard]] std::uint64_t size() const;
    [[nodiscard]] Stretch whole() const { return {0, size()}; }

    Stretch append(std::string_view bytes);
    Stretch append(const Spool& other);
    /// The bytes lie within those of one earlier append.
    void overwrite(std::uint64_t offset, std::string_view bytes);
    void truncate(std::uint64_t length);
    /// Returns once all bytes so far are on the disk.
    void synchronise();

    [[nodiscard]] std::string read(Stretch stretch) const;
    void read(Stretch stretch, const BlockConsumer& consume) const;

private:
    void add(std::string_view bytes);
    void spill();
    void write_at(std::uint64_t offset, std::string_view bytes);
    [[noreturn]] void fail(const std::string& action, int error) const;

    std::string scratch_directory_;
    std::string name_;
    mutable std::mutex mutex_;
    int file_ = -1;
    int write_error_ = 0;
    std::uint64_t spilled_ = 0;  ///< Offsets below this are in the file, the rest in recent_.
    std::string recent_;
};

}  // namespace bicert
