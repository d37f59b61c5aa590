#pragma once

#include "text/transcription.h"

namespace quorum {

/// Makes words of a recogniser's timed tokens. If any piece begins with a blank, as Whisper's do,
/// then one that does not continues the word before it; otherwise each is a word. A word's
/// confidence is the least of its pieces', punctuation aside.
WrittenWords join_pieces(const WrittenWords& pieces);

}  // namespace quorum
