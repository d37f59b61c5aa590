// Moving alignments to another model and tree.
#pragma once

#include <map>
#include <string>

#include "hmm/transitions.h"

namespace quorum {

/// From the old model's phones to the new one's.
using PhoneMap = std::map<PhoneId, PhoneId>;

/// Reads lines of two phone numbers, the old and the new.
PhoneMap read_phone_map(const std::string& file);

struct ConversionOptions {
  bool reorder = true;  ///< A state's exit goes before its self-loops, not after them.
  PhoneMap phone_map;   ///< If empty, phones keep their numbers.
};

/// The same HMM states in the ids of another model and its tree. Throws if a phone's HMM has
/// another shape there, or a phone is not in the map.
Alignment convert_alignment(Alignment alignment, const Transitions& from, const Transitions& to,
                            const ContextTree& tree, const ConversionOptions& options = {});

}  // namespace quorum
