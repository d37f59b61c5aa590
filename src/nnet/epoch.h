#pragma once

#include <string>
#include <vector>

#include "io/figures.h"
#include "nnet/adam.h"
#include "nnet/training_set.h"

namespace quorum {

struct EpochOptions {
  int epoch = 1;
  int epochs = 1;
  double learning_rate = 0.002;
  double final_learning_rate = 0.00002;
  float weight_decay = 0.05F;
  int minibatch_size = 1024;
  int seed = 0;

  void register_with(Options& options);
  /// The learning rate when this share of the epoch is done.
  double rate_at(double share) const;
};

/// How well a network tells the aligned pdfs, frame by frame.
struct FrameFit {
  double cross_entropy = 0;
  double accuracy = 0;
};

FrameFit measure_fit(const Network& network, std::span<const AlignedUtterance> utterances,
                     int num_threads);

/// What one pass over the data has in common for all objectives: the order of the utterances, the
/// schedule, the updates, and the watch for divergence. It depends on nothing but the network, the
/// data and the options, so the model that an epoch leaves is a whole checkpoint.
class Epoch {
 public:
  struct Sources {
    std::string model;  ///< Only to be named, if training diverges.
    std::string features, alignments;
  };

  Epoch(NetworkModel& model, const Sources& sources, const EpochOptions& options, Batch& batch);

  const EpochOptions& options() const { return options_; }
  Random& random() { return random_; }
  Minibatch& minibatch() { return minibatch_; }
  std::optional<AlignedUtterance> next_utterance() { return data_.next(); }

  /// Moves the network along the minibatch's gradient, and the schedule on by its frames.
  void update(int frames);

  [[noreturn]] void diverge(std::string_view symptom) const;

  /// Measures the network on the held-out utterances, and throws if it has diverged.
  void finish(Figures& figures);

 private:
  Network& network_;
  std::string start_file_;
  EpochOptions options_;
  Batch& batch_;
  TrainingSet data_;
  std::vector<AlignedUtterance> held_out_;
  FrameFit fit_at_start_;
  Random random_;
  Minibatch minibatch_;
  Adam adam_;
  std::int64_t num_frames_;
  std::int64_t frames_done_ = 0;
};

}  // namespace quorum
