#pragma once

#include "base/options.h"

namespace quorum {

/// Runs the body of a main(), and turns what it throws into a message and an exit status.
int run_program(int argc, char** argv, const Usage& usage, void (*body)(Options&));

}  // namespace quorum
