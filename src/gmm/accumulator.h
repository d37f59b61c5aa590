#pragma once

#include <memory>

#include "gmm/model.h"
#include "gmm/stats.h"
#include "hmm/posterior.h"

namespace quorum {

/// Gathers the Gaussians' statistics from weighted frames. It does not count transitions.
///
/// add() only copies an utterance into a chunk. A full chunk is sorted by pdf and shared out among
/// the threads while the next one fills, so each pdf's parameters are fetched once for many frames,
/// and its sums are formed in an order that does not depend on the threads.
///
/// With Batch::run, call check_features() in `work`, where an utterance may still fail, and add()
/// in `use`.
class Accumulator {
 public:
  /// The model must outlive it. `stats_dim` is that of the summed features, if they are others
  /// than the scored ones.
  Accumulator(const GmmModel& model, int num_threads, int stats_dim = 0);
  ~Accumulator();

  /// A pdf may occur more than once in a frame. For one thread at a time.
  void add(const Matrix& features, const FrameWeights& weights);
  /// The Gaussians' posteriors come from `scored`, and the sums are of `summed`.
  void add(const Matrix& scored, const Matrix& summed, const FrameWeights& weights);

  /// Hands over the statistics of the positive weights so far, and starts them again from zero.
  GmmStats take_positive();
  /// The same for the negative weights, which count by their magnitude.
  GmmStats take_negative();

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace quorum
