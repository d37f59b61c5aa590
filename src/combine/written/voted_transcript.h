#pragma once

#include "combine/written/panel.h"

namespace quorum {

/// The winners as they were written. They have times in every recording for which any system has,
/// and the speakers and segments of one system.
Transcription voted_transcript(const Panel& panel, const Election& election,
                               const Vocabulary& vocabulary, int num_threads = 1);

}  // namespace quorum
