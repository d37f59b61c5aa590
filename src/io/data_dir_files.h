// Files in the style of a data directory's, read on their own.
#pragma once

#include <map>
#include <set>
#include <string>

#include "io/data_dir.h"

namespace quorum {

/// The recording and the segment of each utterance.
std::map<std::string, Utterance> read_segments(const std::string& name);

/// The first word of each line, so that a plain list and a file such as spk2utt both serve.
std::set<std::string> read_keys(const std::string& name);

}  // namespace quorum
