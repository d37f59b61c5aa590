#pragma once

#include <span>
#include <vector>

#include "hmm/transitions.h"
#include "lattice/lattice.h"

namespace quorum {

/// Acc(s): how many frames of a path agree with an alignment. It is a sum over the path's arcs.
class FrameAccuracy {
 public:
  enum class Unit { kPhone, kPdf };

  /// For boosting: a frame is right if it has the right phone. A wrong frame of silence counts as
  /// only `silence_error` of an error.
  static FrameAccuracy for_boosting(const Transitions& transitions,
                                    std::span<const PhoneId> silence, float silence_error = 0);

  /// For MPFE and sMBR: a frame is right if it has the right unit. Silence is never right, unless
  /// `one_silence_class` makes any silence right against any other.
  static FrameAccuracy for_minimum_error(const Transitions& transitions, Unit unit,
                                         std::span<const PhoneId> silence, bool one_silence_class);

  /// One for each of `lattice.arcs.values()`. All ids must belong to the model.
  /// Throws UtteranceError if the lattice and the alignment differ in length.
  std::vector<double> of_arcs(const Lattice& lattice, const Alignment& reference) const;

 private:
  /// What a transition id earns on a frame, by whether the reference has the same unit there.
  struct Reward {
    int unit;
    float if_other, if_same;
  };

  std::vector<Reward> rewards_;
};

/// Lowers each arc's graph cost by `boost` times its errors, which are its frames less its Acc.
Lattice boost_errors(Lattice lattice, const Alignment& reference, const FrameAccuracy& accuracy,
                     float boost);

}  // namespace quorum
