// Output files that appear whole or not at all.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <ostream>

namespace bicert {

/// Collects its content in a temporary file beside the target, and takes the target's place in one
/// step. Without commit() nothing changes. A name that ends in .gz is compressed; a symbolic link
/// is followed; a device or a pipe is written directly. Every failure, in a write to stream() too,
/// throws std::runtime_error with the path and the cause.
class OutputFile {
public:
    explicit OutputFile(const std::filesystem::path& path);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    OutputFile(OutputFile&&) = delete;
    OutputFile& operator=(OutputFile&&) = delete;

    std::ostream& stream() { return stream_; }

    /// Writes out all that is buffered. To replace several files, finish all before committing any.
    void finish();
    void commit();

private:
    class Buffer;
    std::unique_ptr<Buffer> buffer_;
    std::ostream stream_;
};

/// Writes one OutputFile and commits it.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);

}  // namespace bicert
