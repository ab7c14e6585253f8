// Reading gzip, through zlib.
#pragma once

#include <memory>

#include "input/source.hpp"

namespace bicert_check {

/// The concatenated members of a gzip file. Damage is a rejection, at the latest when the end is
/// read.
std::unique_ptr<Source> gunzip(std::unique_ptr<Source> compressed);

}  // namespace bicert_check
