#pragma once

#include <span>
#include <vector>

#include "criterion/criterion.h"

namespace quorum {

/// Acc(s): how well a path agrees with a transcript, as a sum over the path's arcs.
class Accuracy {
 public:
  virtual ~Accuracy() = default;

  /// The same paths, with their arcs cut as of_arcs() needs them.
  virtual Lattice prepare(Lattice lattice) const { return lattice; }

  /// The accuracy of each of `lattice.arcs.values()`. All transition ids must be the model's.
  virtual std::vector<double> of_arcs(const Lattice& lattice, const Transcript& truth) const = 0;
};

/// For each arc, the sum of `reward(t, id)` over its frames.
/// Throws UtteranceError unless the lattice is as long as `alignment`.
template <class Reward>
std::vector<double> sum_over_frames(const Lattice& lattice, const Alignment& alignment,
                                    Reward reward) {
  const std::vector<int> times = state_times(lattice);
  if (times.back() != std::ssize(alignment)) {
    fail_utterance("the lattice has {} frames, but the alignment has {}", times.back(),
                   alignment.size());
  }
  std::vector<double> sums;
  sums.reserve(lattice.arcs.values().size());
  for (int state = 0; state < lattice.num_states(); ++state) {
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      double sum = 0;
      int t = times[state];
      for (const TransitionId id : lattice.alignment(arc)) sum += reward(t++, id);
      sums.push_back(sum);
    }
  }
  return sums;
}

/// How many frames of a path agree with an alignment.
class FrameAccuracy final : public Accuracy {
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

  /// Throws UtteranceError if the lattice and the alignment differ in length.
  std::vector<double> of_arcs(const Lattice& lattice, const Alignment& reference) const;
  std::vector<double> of_arcs(const Lattice& lattice, const Transcript& truth) const override {
    return of_arcs(lattice, truth.alignment);
  }

 private:
  /// A transition id's accuracy on a frame where the reference has another unit, or the same one.
  struct Reward {
    int unit;
    float if_other, if_same;
  };

  std::vector<Reward> rewards_;
};

/// Lowers each arc's graph cost by `boost` times its errors (its frames minus its Acc).
Lattice boost_errors(Lattice lattice, const Alignment& reference, const FrameAccuracy& accuracy,
                     float boost);

}  // namespace quorum
