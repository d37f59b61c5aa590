// For the files of models that put something of their own between the transitions and the pdfs.
#pragma once

#include "gmm/model.h"

namespace quorum {

/// Writes what GmmModel::read_after() reads.
void write_after_transitions(Writer& writer, const GmmModel& model);

}  // namespace quorum
