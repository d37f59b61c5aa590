// The text of the Wall Street Journal corpus: .dot transcripts and .ndx indices.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/input.h"

namespace quorum {

inline constexpr std::string_view kWsjNoise = "<NOISE>";

/// A token of a .dot file as CMUdict and the language models spell it. Empty if it is only a mark.
std::string normalise_dot_token(std::string_view token);

/// The words of each utterance, under its id in lower case.
using DotTranscripts = std::map<std::string, std::vector<std::string>>;
DotTranscripts read_dot(Input input);

/// The ids that an index lists, in lower case.
std::set<std::string> read_wsj_index(Input input);

/// CMUdict in any of its releases, as a lexicon for these transcripts: in upper case, with its
/// marks of stress, and with kWsjNoise as the phone NSN.
std::string wsj_lexicon(Input cmudict);

}  // namespace quorum
