// Memory for a file's text and other large arrays. In a virtual machine, the page faults and TLB
// misses of reading a large file cost more than parsing it, so these ask for huge pages.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>

namespace bicert {

inline void prefer_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t huge_page = std::size_t{2} << 20;
    if (std::align(huge_page, huge_page, start, bytes) != nullptr) {
        ::madvise(start, bytes - bytes % huge_page, MADV_HUGEPAGE);
    }
#endif
}

/// Reserves room in a string or vector.
template <class Buffer>
void reserve_large(Buffer& buffer, std::size_t count) {
    buffer.reserve(count);
    prefer_huge_pages(buffer.data(), count * sizeof(typename Buffer::value_type));
}

/// For containers that grow by themselves.
template <class T>
struct LargeAllocator {
    using value_type = T;

    LargeAllocator() = default;
    template <class Other>
    LargeAllocator(const LargeAllocator<Other>& /*stateless*/) {}

    T* allocate(std::size_t count) {
        T* const start = std::allocator<T>().allocate(count);
        prefer_huge_pages(start, count * sizeof(T));
        return start;
    }
    void deallocate(T* start, std::size_t count) { std::allocator<T>().deallocate(start, count); }

    bool operator==(const LargeAllocator&) const = default;
};

}  // namespace bicert
