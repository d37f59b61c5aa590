// A line of a script may take part of a matrix or vector: `feats.ark:12[0:99]`, or `[0:99,3:5]`
// for some columns too. Both ends are included, and `:` alone is everything.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/input.h"

namespace quorum {

struct RangedLocation {
  std::string location, range;
};

/// Nothing if the location has no range, or is the name of a file as it stands.
std::optional<RangedLocation> split_range(const std::string& location);

/// Reads a matrix or vector, and returns that part of it as a binary object.
std::string read_range(Input& input, std::string_view range);

}  // namespace quorum
