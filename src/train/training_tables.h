#pragma once

#include <deque>
#include <string>
#include <vector>

#include "base/scorer.h"
#include "criterion/criterion.h"
#include "io/table.h"

namespace quorum {

/// The alignments and lattices that stay fixed through sequence training, for any kind of model.
class TrainingTables {
 public:
  struct Specifiers {
    std::string alignments, numerators, denominators;
    std::vector<std::string> bases;
  };

  /// A base's alignment is the best path of its lattice as stored, under `scales`.
  TrainingTables(const Specifiers& specifiers, const Transitions& transitions, Scales scales);

  int num_bases() const { return static_cast<int>(bases_.size()); }

  /// Reads, checks and rescores one utterance, from any thread. A base with no lattice for it is
  /// left out with a warning; anything else that is missing throws UtteranceError.
  ScoredUtterance take(const std::string& key, Scorer& scorer);

  /// In place of take(), for an utterance whose lattices are not wanted.
  Alignment take_alignment(const std::string& key, int num_frames);

  /// Call it after the last take(), to learn of a truncated file or a failed command.
  void finish();

 private:
  const Transitions& transitions_;
  Scales scales_;
  TableLookup<Alignment> alignments_;
  TableLookup<Lattice> numerators_, denominators_;
  std::deque<TableLookup<Lattice>> bases_;
};

}  // namespace quorum
