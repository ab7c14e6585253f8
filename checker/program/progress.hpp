// Tells on standard error how much of a long certificate has been read.
#pragma once

#include <chrono>
#include <cstdint>
#include <streambuf>

namespace bicert_check {

/// Passes on the bytes of another buffer unchanged.
class ProgressBuffer : public std::streambuf {
public:
    /// `total` is the number of bytes to come, or 0 if that is not known.
    ProgressBuffer(std::streambuf& source, std::uintmax_t total) : source_(source), total_(total) {}

protected:
    int_type underflow() override { return source_.sgetc(); }
    int_type uflow() override { return source_.sbumpc(); }
    std::streamsize xsgetn(char* bytes, std::streamsize count) override;

private:
    std::streambuf& source_;
    std::uintmax_t total_;
    std::uintmax_t read_ = 0;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::chrono::seconds next_line_{2};
};

/// Whether a program reads both streams from one pipe or file, where progress would spoil the
/// result.
bool errors_mix_with_output();

}  // namespace bicert_check
