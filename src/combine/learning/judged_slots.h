// The slots of a recording beside its reference, for tuning a vote.
#pragma once

#include <vector>

#include "combine/slots.h"
#include "combine/weights.h"

namespace quorum {

/// Slots and the words of the reference that belong with them, each from its first to before the
/// next piece's.
struct Piece {
  int slot = 0, word = 0;
};

struct JudgedSlots {
  const Words* reference = nullptr;
  /// For each slot, the reference's word there, or kNoWord. Of the alignments that let the slots
  /// make the fewest errors, it follows the one that most systems support.
  Words truth;
  /// A long recording is cut where the systems and the reference agree for several words, so that
  /// each setting is scored in linear time. The last entry marks the end.
  std::vector<Piece> pieces;

  int num_pieces() const { return static_cast<int>(pieces.size()) - 1; }
  /// The errors in one piece, given a choice for every slot.
  int errors(int piece, const Words& choices, const Vocabulary& vocabulary) const;
};

/// `reference` must outlive the result.
JudgedSlots judge_slots(const Ballots& ballots, const SystemWeights& weights,
                        const Words& reference, const Vocabulary& vocabulary);

/// The word as it is scored: without its tag, or kNoWord if it is ignored.
WordId scored_word(WordId word, const Vocabulary& vocabulary);

}  // namespace quorum
