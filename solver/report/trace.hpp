// What a report shows of a certificate. Nothing is checked here; that is the checker's job.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "certificate_reader/reader.hpp"

namespace bicert::report {

struct Query : QueryLine {
    std::uint64_t number = 0;
};

using Witness = RespondLine;

/// Its size follows the number of variables, however long the proofs are.
struct Trace {
    Model model;  ///< With only the first rows of a large model.
    std::uint64_t row_count = 0;
    std::string status;
    Bound lower;  ///< As on the status line; both are the value where there is one.
    Bound upper;
    std::optional<Rational> denominator;
    std::vector<Query> queries;  ///< An even sample that includes the first and the last.
    std::optional<std::vector<Term>> point;
    std::optional<std::vector<Term>> approach;
    std::optional<std::vector<Term>> ray;
    std::vector<std::vector<Term>> vertices;  ///< The first few.
    std::uint64_t vertex_count = 0;
    std::vector<Witness> witnesses;  ///< The first few distinct ones.
    std::string claim;               ///< Empty without an audit part.
    std::string verdict;
    std::map<std::string, std::uint64_t> steps;  ///< How often each of the five rules is used.
    std::uint64_t lines = 0;
    std::string unreadable;  ///< Why reading stopped early, if it did.
};

/// Reads a certificate, gzipped or not, in one pass.
Trace read_trace(const std::filesystem::path& certificate);

/// The coefficient of a variable; 0 if it is not listed.
Rational coefficient_in(const std::vector<Term>& terms, std::size_t variable);

}  // namespace bicert::report
