// For files that hold a model's pdfs apart from its transitions.
#pragma once

#include "gmm/model.h"

namespace quorum {

/// Reads what follows the transitions, and leaves those empty.
GmmModel read_without_transitions(Reader& reader);

/// Writes what GmmModel::read_after() reads.
void write_after_transitions(Writer& writer, const GmmModel& model);

}  // namespace quorum
