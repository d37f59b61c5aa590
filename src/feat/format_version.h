#pragma once

#include <string>

#include "base/error.h"
#include "base/options.h"

namespace quorum {

/// Reads a front-end.conf or pipeline.conf into `options`, and checks its --format-version.
void read_versioned_options(Options options, const std::string& path);

}  // namespace quorum
