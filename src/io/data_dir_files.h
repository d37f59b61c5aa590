// Other ways to read a data directory, and files in the style of its own.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "io/data_dir.h"

namespace quorum {

class Problems;

/// As DataDir::read. If `problems` collects, it gives what could be read, which may be nothing.
DataDir read_data_dir(const std::string& folder, Problems& problems);

/// The recording and the segment of each utterance.
std::map<std::string, Utterance> read_segments(const std::string& name);

/// A channel's number, from 0, or `A` or `B` for the first two.
std::optional<int> parse_channel(std::string_view text);

/// The first word of each line, so that a plain list and a file such as spk2utt both serve.
std::set<std::string> read_keys(const std::string& name);

}  // namespace quorum
