#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/batch.h"
#include "base/random.h"
#include "hmm/transitions.h"
#include "io/table.h"

namespace quorum {

struct AlignedUtterance {
  std::string key;
  Matrix features;
  std::vector<PdfId> pdfs;  ///< The right one for each frame.
};

/// Checks that the two belong together and to the model; throws UtteranceError if only they fail.
AlignedUtterance aligned_utterance(std::string key, Matrix features, const Alignment& alignment,
                                   const Transitions& transitions, int dim);

/// Aligned utterances in a random order. Of tables that are files, only the keys stay in memory.
class TrainingSet {
 public:
  /// Reads the features once to list them, so they cannot come from standard input.
  /// `batch` counts the utterances that cannot be used.
  TrainingSet(const std::string& features, const std::string& alignments,
              const Transitions& transitions, int dim, Batch& batch);

  /// Takes out a twentieth of the frames, or some 30,000 if that is fewer. The choice depends on
  /// the utterances' keys and lengths alone, so it is the same in every epoch.
  std::vector<AlignedUtterance> hold_out();

  void shuffle(Random& random) { random.shuffle(unread_); }
  /// In the utterances that next() has still to give.
  std::int64_t frames_left() const { return frames_left_; }
  /// Whoever uses the utterance counts it as done, or as failed.
  std::optional<AlignedUtterance> next();

 private:
  struct Entry {
    std::string key;
    int frames;
  };

  const Transitions& transitions_;
  int dim_;
  Batch& batch_;
  TableLookup<Matrix> features_;
  TableLookup<Alignment> alignments_;
  std::vector<Entry> unread_;  // The last comes next.
  std::int64_t frames_left_ = 0;
};

}  // namespace quorum
