// Masking for whole data directories, whose audio has two channels.
#pragma once

#include <string>

#include "audio/masking.h"
#include "base/batch.h"

namespace quorum {

/// From speech without noise.
PhasePrior learn_phase_prior(Batch& batch, const PhasePriorOptions& shape, const std::string& from);

/// Writes a data directory with the same keys, and a numbered WAV file for each in `to`/audio.
void mask_data_dir(Batch& batch, const PhasePrior& prior, const MaskOptions& options,
                   const std::string& from, const std::string& to);

}  // namespace quorum
