// An utterance as running text, with the places where systems read it otherwise.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "score/test_set.h"

namespace quorum {

/// One version of a few words, as it was written, and the systems that give it.
struct Reading {
  std::string text;
  std::vector<int> systems;
};

enum class Dissent {
  kNone,
  kSlight,  ///< Fewer than a third of the systems differ from the running text.
  kStrong,
};

/// One word on which all agree, or a run of disputed words.
struct TextPiece {
  /// The first is the running text's, and the rest follow by their number of systems.
  std::vector<Reading> readings;
  Dissent dissent = Dissent::kNone;
  int words = 0;  ///< Of the running text.
  std::optional<double> time;
};

struct DisputedText {
  std::vector<TextPiece> pieces;
  /// For each system, against the reference or the commonest word of each slot.
  std::vector<ErrorCounts> differences;
};

/// The running text is the commonest reading. A system that lacks the utterance takes no part.
/// Both functions need the words' origins.
DisputedText disputes_among_systems(const TestUtterance& utterance, const Vocabulary& vocabulary);
/// The running text is the reference. There is an alignment for each system.
DisputedText disputes_with_reference(const TestUtterance& utterance,
                                     const std::vector<const WordAlignment*>& alignments,
                                     const Vocabulary& vocabulary);

}  // namespace quorum
