// Having OpenFst read an FST. It trusts its files, so it runs in a child process, where a damaged
// one can only cause an error.
#pragma once

#include "io/input.h"

namespace quorum {

// Both consume `input`, and return the FST in the layout that graph/openfst.h describes.

Input unpack_foreign_binary(Input& input);

/// Takes what fstcompile takes: a transducer or an acceptor, with numbers or names as its labels.
Input unpack_foreign_text(Input& input);

}  // namespace quorum
