// The interface between learners and criteria: from a model's scores to signed frame weights.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "criterion/criterion_options.h"
#include "io/figures.h"
#include "train/training_tables.h"

namespace quorum {

struct SequenceOptions {
  CriterionOptions criterion;
  bool drop_frames = false;
  bool freeze_silence = false;
  double min_weight = 1e-4;
  std::string subset;  ///< A file of keys, or empty for all.

  void register_with(Options& options);
};

/// Sums over the utterances of a pass. Those of separate jobs can be added.
struct PassTotals {
  double objective = 0;
  double frames = 0;
  double dropped_frames = 0;
  double missing_bases = 0;

  void add(const PassTotals& other);
  void add_to(Figures& figures) const;
};

struct WeightedFrames {
  /// γ(t, pdf), or from weigh_separately() the three sets of SeparateTerms.
  std::vector<FrameWeights> weights;
  /// The reference's fixed path, for a learner that smooths towards maximum likelihood.
  Alignment reference;
  PassTotals totals;
};

/// One pass of a named criterion over the training lattices. Threads may share it.
class SequenceObjective {
 public:
  SequenceObjective(const SequenceOptions& options, const TrainingTables::Specifiers& specifiers,
                    const Transitions& transitions);

  /// Rescores the utterance's lattices, and gives one set of weights. Each key may come once, in
  /// any order. Throws UtteranceError if the utterance cannot be used.
  WeightedFrames weigh(const std::string& key, Scorer& scorer);
  /// The same with nothing cancelled and no α: numerator, denominator and base.
  WeightedFrames weigh_separately(const std::string& key, Scorer& scorer);

  /// The weights of maximum likelihood: 1 on each frame's pdf, unless that is frozen.
  FrameWeights reference_weights(const Alignment& reference) const {
    return without_frozen(to_frame_weights(reference, transitions_));
  }

  /// The α that weigh() applies: 0 if there are no bases.
  float alpha() const { return tables_.num_bases() > 0 ? options_.criterion.alpha : 0; }

  /// Call it after the last utterance, to learn of a truncated file or a failed command.
  void finish() { tables_.finish(); }

 private:
  bool is_wanted(const std::string& key) const { return !subset_ || subset_->contains(key); }
  FrameWeights without_frozen(FrameWeights weights) const;
  WeightedFrames zero_weights(const std::string& key, int num_frames, int num_sets);
  ScoredUtterance take_prepared(const std::string& key, Scorer& scorer);
  WeightedFrames mask_weights(ScoredUtterance utterance, double objective,
                              std::vector<FrameWeights> weights) const;

  SequenceOptions options_;
  const Transitions& transitions_;
  Complementary criterion_;
  TrainingTables tables_;
  std::vector<bool> frozen_;  ///< By pdf.
  std::optional<std::set<std::string>> subset_;
};

}  // namespace quorum
