// Mending case and punctuation where the tokens of different systems meet.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "combine/written/wording.h"

namespace quorum {

/// The tokens of each wording, as one text: a sentence that ended on an outvoted word still ends,
/// the next begins with a capital, and a system that writes in one case follows those that do not.
/// `winners` are the normal words.
Ragged<std::string> mended_tokens(const std::vector<Wording>& wordings,
                                  std::span<const WrittenTrack* const> written,
                                  std::span<const WritingStyle> styles, const TimedWords& winners,
                                  const Vocabulary& vocabulary);

}  // namespace quorum
