// The limits of SPEC.md, section 8.
#pragma once

#include <cstddef>

namespace bicert_check::limits {

constexpr std::size_t digits = 100'000;
constexpr std::size_t exponent = 10'000;
constexpr std::size_t parentheses = 100;
constexpr std::size_t computed_bits = std::size_t{1} << 20U;
constexpr std::size_t large_number_bytes = 500'000'000;
constexpr std::size_t variables = 10'000'000;
constexpr std::size_t rows = 10'000'000;
constexpr std::size_t spare_labels = 10'000'000;
constexpr std::size_t scopes = 1'000'000;
constexpr std::size_t defined_variables = 1'000'000;
// The facts in scope may have so many terms, plus the ratio times those of the initial facts.
constexpr std::size_t live_terms = 10'000'000;
constexpr std::size_t live_terms_ratio = 10;
constexpr std::size_t line_bytes = 100'000'000;
constexpr std::size_t model_bytes = std::size_t{512} << 20U;

// Gzipped data may expand to the allowance plus the ratio times its compressed size.
constexpr std::size_t gzip_allowance = 200'000'000;
constexpr std::size_t gzip_ratio = 200;

}  // namespace bicert_check::limits
