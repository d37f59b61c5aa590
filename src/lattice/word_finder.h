// Where the first word or silence of a stretch of frames ends, by a lang directory's files.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "hmm/transitions.h"

namespace quorum {

class WordFinder {
 public:
  /// What has been read of a path since its last word boundary.
  struct Stretch {
    std::span<const TransitionId> frames;
    WordId word;     ///< The first label that has no frames yet, or kNoWord.
    bool may_loop;   ///< Whether the next frame may be a self-loop.
    bool ends_path;  ///< Whether no frame or label follows.
  };

  struct Cut {
    int num_frames;
    bool is_word;  ///< As against optional silence.
  };

  virtual ~WordFinder() = default;

  /// Returns false if more of the path must be seen. Otherwise adds each place at which the
  /// stretch's first word or silence can end.
  virtual bool find(const Stretch& stretch, std::vector<Cut>& cuts) const = 0;

  const Transitions& transitions() const { return transitions_; }

 protected:
  WordFinder(Transitions transitions, bool reordered)
      : transitions_(std::move(transitions)), reordered_(reordered) {}

  static constexpr int kUnknown = -1;

  /// The frame after the phone that starts at frame `first`, or kUnknown.
  int phone_end(const Stretch& stretch, int first) const;

 private:
  Transitions transitions_;
  bool reordered_;
};

/// From word_boundary.int, whose lines are a phone and its place in a word. A path that stops
/// within a word keeps that part as a word.
std::unique_ptr<WordFinder> read_word_boundaries(const std::string& file, Transitions transitions,
                                                 bool reordered = true);

/// From align_lexicon.int, whose lines are a word, twice, and its phones; word 0 is optional
/// silence. A path is dropped if it does not fit, and repeated if it fits in two ways.
std::unique_ptr<WordFinder> read_align_lexicon(const std::string& file, Transitions transitions);

}  // namespace quorum
