// Sequence training of a network, by any criterion.
#pragma once

#include <span>

#include "nnet/epoch.h"
#include "train/sequence_objective.h"

namespace quorum {

struct NetworkPassOptions {
  SequenceOptions sequence{.drop_frames = true};
  float smoothing = 0.1F;

  void register_with(Options& options);
};

/// The objective is F + κ·λ·Σ_t log p(the reference's pdf at t), with λ the smoothing.
class NetworkPass {
 public:
  NetworkPass(const NetworkModel& model, const TrainingTables::Specifiers& tables,
              const NetworkPassOptions& options, Batch& batch);

  /// Runs the forward and backward passes, which leave the gradient in `minibatch`.
  /// Returns false if the network's outputs were not finite.
  bool differentiate(std::span<const AlignedUtterance> utterances, Minibatch& minibatch);

  /// A whole epoch, with an update whenever the utterances read have enough frames.
  void train(Epoch& epoch);

  /// The totals of the utterances so far. They leave out the cross-entropy term.
  const PassTotals& totals() const { return totals_; }

 private:
  const Network& network_;
  NetworkPassOptions options_;
  Batch& batch_;
  SequenceObjective objective_;
  PassTotals totals_;
};

}  // namespace quorum
