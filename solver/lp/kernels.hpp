// The vector loops on which the floating-point simplex spends its time.
#pragma once

#include <cstddef>

// Compiles a function for several vector widths, chosen when the program starts. All give the same
// results, since none reorders or fuses operations. Sanitizers cannot run the code that chooses.
#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__) && !defined(__SANITIZE_ADDRESS__)
#define BICERT_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define BICERT_VECTORISED
#endif

namespace bicert {

inline void add_multiple(double* __restrict sum, double factor, const double* __restrict term,
                         std::ptrdiff_t size) {
    for (std::ptrdiff_t i = 0; i < size; ++i) sum[i] += factor * term[i];
}

/// Four running sums, so that the loop vectorises without the compiler reordering it.
inline double dot_product(const double* a, const double* b, std::ptrdiff_t size) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    std::ptrdiff_t i = 0;
    for (; i + 4 <= size; i += 4) {
        first += a[i] * b[i];
        second += a[i + 1] * b[i + 1];
        third += a[i + 2] * b[i + 2];
        fourth += a[i + 3] * b[i + 3];
    }
    for (; i < size; ++i) first += a[i] * b[i];
    return (first + second) + (third + fourth);
}

}  // namespace bicert
