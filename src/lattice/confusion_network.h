#pragma once

#include <vector>

#include "base/ids.h"
#include "io/serial.h"

namespace quorum {

/// A lattice reduced to a row of slots, in each of which words compete. Words are ids, so the
/// networks of systems that share a words.txt can be combined.
struct ConfusionNetwork {
  struct Entry {
    WordId word;
    float posterior;

    bool operator==(const Entry&) const = default;
  };

  struct Slot {
    /// In frames; means over paths, so not whole. Slots never overlap or run backwards.
    float begin = 0, end = 0;
    /// Best first, summing to 1. kNoWord is among them wherever it has any posterior.
    std::vector<Entry> entries;

    bool operator==(const Slot&) const = default;
  };

  std::vector<Slot> slots;

  static ConfusionNetwork read(Reader& reader);
  void write(Writer& writer) const;

  bool operator==(const ConfusionNetwork&) const = default;
};

}  // namespace quorum
