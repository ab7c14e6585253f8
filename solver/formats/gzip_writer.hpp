// Compression on all processors.
#pragma once

#include <deque>
#include <functional>
#include <future>
#include <string>
#include <string_view>

namespace bicert {

/// Each megabyte becomes a member of its own, so the bytes do not depend on the processors.
class GzipWriter {
public:
    explicit GzipWriter(std::function<void(std::string_view)> write) : write_(std::move(write)) {}

    void add(std::string_view bytes);
    void finish();

private:
    void write_oldest();

    std::function<void(std::string_view)> write_;
    std::string block_;
    std::deque<std::future<std::string>> members_;
};

}  // namespace bicert
