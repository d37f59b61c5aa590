// How far two systems err in the same places, which bounds what their vote can gain.
#pragma once

#include <cstdint>

#include "text/transcripts.h"

namespace quorum {

struct ErrorOverlap {
  std::int64_t common = 0;  ///< Errors that both make at the same place in the reference.
  std::int64_t either = 0;  ///< Errors of either, those counting once.
  std::int64_t oracle = 0;  ///< Errors left by the best choice in each of ROVER's slots.
};

ErrorOverlap error_overlap(const Transcripts& reference, const Transcripts& a,
                           const Transcripts& b);

}  // namespace quorum
