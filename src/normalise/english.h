// English in normal form. Two writings that can be spoken alike should come out the same.
#pragma once

#include "normalise/normal_word.h"

namespace quorum {

NormalWords normal_english(WrittenTokens written);

}  // namespace quorum
