// Kaldi's tables for confusion networks: the posteriors in one, and the times in another.
#pragma once

#include <utility>
#include <vector>

#include "hmm/posterior.h"
#include "lattice/mbr.h"

namespace quorum {

/// The slots in the format of frame posteriors, with words where the transition ids would be.
Posterior sausage_posteriors(const ConfusionNetwork& network);

/// A begin and an end, in frames, for each slot or word.
struct SausageTimes {
  std::vector<std::pair<float, float>> spans;

  template <class Timed>
  static SausageTimes of(const std::vector<Timed>& items) {
    SausageTimes times;
    for (const Timed& item : items) times.spans.emplace_back(item.begin, item.end);
    return times;
  }

  void write(Writer& writer) const;
};

}  // namespace quorum
