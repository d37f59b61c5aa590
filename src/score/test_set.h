// A reference and systems' outputs, utterance by utterance, and their scores.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "score/significance.h"
#include "score/word_network.h"

namespace quorum {

/// A whole track, or one segment of an STM file.
struct TestUtterance {
  std::string key;
  std::string track, speaker;
  std::vector<std::string> labels;
  WordNetwork reference;
  std::vector<std::optional<WordNetwork>> hypotheses;  ///< By system. One may lack the track.
};

struct TestSet {
  Vocabulary vocabulary;
  std::vector<std::string> systems;
  std::vector<TestUtterance> utterances;
  bool has_reference = false;
  bool fragments = false;  ///< Whether `sh-` matches `ship`.
};

/// A score, and for each of its utterances the alignment that gave it.
struct AlignedScore : Score {
  std::vector<const TestUtterance*> sources;
  std::vector<WordAlignment> alignments;
};

/// The result points into `set`.
AlignedScore score(const TestSet& set, int system, const ScoringOptions& options = {});

ErrorPlaces error_places(const TestSet& set, int system);
/// A system's words, with the first alternative of each choice. Every utterance has a key.
Transcripts first_transcripts(const TestSet& set, int system);

/// By what the reference itself says of each utterance.
enum class Grouping { kNone, kSpeaker, kRecording, kLabel };

std::vector<Keyed<ErrorCounts>> sum_by(const AlignedScore& score, Grouping grouping);
/// A segment that `group_of` does not list is in the group of its track.
std::vector<Keyed<ErrorCounts>> sum_by_listed_group(const AlignedScore& score,
                                                    std::map<std::string, std::string> group_of);

struct Confusion {
  int count = 0;
  std::string truth, said;  ///< One is empty for a deletion or an insertion.
};

struct Confusions {
  std::vector<Confusion> substitutions, deletions, insertions;
};

/// At most `most` of each kind, from the commonest.
Confusions commonest_confusions(const AlignedScore& score, const Vocabulary& vocabulary, int most);

}  // namespace quorum
