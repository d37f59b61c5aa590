// Where the denominator lacks the reference altogether, the weights are as large as they can be,
// and the cause is more often a search error or a wrong transcript than a poor model.
#pragma once

#include <vector>

#include "criterion/criterion.h"

namespace quorum {

/// For each frame, whether the reference alignment's pdf is on no arc of the denominator there.
std::vector<bool> frames_without_reference(const ScoredUtterance& utterance,
                                           const Transitions& transitions);

/// Empties the rows of the frames that are `dropped`.
FrameWeights drop_frames(const FrameWeights& weights, const std::vector<bool>& dropped);

}  // namespace quorum
