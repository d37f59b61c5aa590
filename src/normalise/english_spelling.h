#pragma once

#include <string>

namespace quorum {

/// Changes a British spelling, in lower case, to the American one. It goes by families of words,
/// and so misses some rare ones.
void respell_as_american(std::string& word);

}  // namespace quorum
