// Memory for a file's text and other large arrays.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>

namespace bicert {

/// Reserves room in a string or vector, and asks for huge pages where the system has them: in a
/// virtual machine, the page faults of reading a large file cost more than parsing it.
template <class Buffer>
void reserve_large(Buffer& buffer, std::size_t count) {
    buffer.reserve(count);
#ifdef MADV_HUGEPAGE
    constexpr std::size_t huge_page = std::size_t{2} << 20;
    void* start = buffer.data();
    std::size_t bytes = count * sizeof(typename Buffer::value_type);
    if (std::align(huge_page, huge_page, start, bytes) != nullptr) {
        ::madvise(start, bytes - bytes % huge_page, MADV_HUGEPAGE);
    }
#endif
}

}  // namespace bicert
