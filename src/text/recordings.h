#pragma once

#include "io/data_dir.h"
#include "text/ctm.h"

namespace quorum {

/// Moves words from the clocks of their utterances to those of the utterances' recordings, and
/// names those as any reco2file_and_channel does.
Ctm on_recordings(const Ctm& by_utterance, const DataDir& data);

}  // namespace quorum
