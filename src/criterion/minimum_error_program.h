#pragma once

#include "base/options.h"
#include "criterion/accuracy.h"

namespace quorum {

/// The body of lattice-to-mpe-post and lattice-to-smbr-post, which differ only in the unit.
void write_minimum_error_posteriors(Options& options, FrameAccuracy::Unit unit);

}  // namespace quorum
