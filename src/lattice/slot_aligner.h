// One pass of minimum Bayes risk decoding: the alignment of all of a lattice's paths with one
// hypothesis.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/numbering.h"
#include "lattice/lattice.h"

namespace quorum {

/// Its words fill the odd slots. The even ones are gaps, where other paths can put a word.
struct Hypothesis {
  Words words;
  std::vector<double> ends;  ///< Roughly the frame at which each word ends, rising; or empty.

  int num_slots() const { return 2 * static_cast<int>(words.size()) + 1; }
  WordId word_in(int slot) const { return slot % 2 == 1 ? words[slot / 2] : kNoWord; }
};

struct WordStats {
  WordId word;
  double posterior = 0;
  double begin = 0, end = 0;  ///< Sums of posterior times frame.
};

struct SlotStats {
  std::vector<WordStats> words;  ///< Best first.
  double begin = 0, end = 0;     ///< Means over all paths.

  WordStats of(WordId word) const;
};

struct SlotAlignment {
  std::vector<SlotStats> slots;
  double risk = 0;
};

/// For each state s and each count q of slots, finds the mean edit distance between the paths to
/// s and the first q slots. Then it sends the paths' probability back along the edits chosen.
class SlotAligner {
 public:
  /// Throws UtteranceError if the lattice is empty, or its paths differ in length.
  SlotAligner(const Lattice& lattice, Scales scales);

  SlotAlignment align(const Hypothesis& hypothesis);

 private:
  enum class Edit : std::uint8_t { kMatch, kInsert, kSkipSlot };

  struct Branch {
    WordId word;
    int to;
    double share;  ///< Of the probability of all paths to `to`.
  };

  /// The arcs that leave one state with one word. They share a row of the recursion.
  struct Bundle {
    int from;
    WordId word;
    std::uint32_t first_branch, end_branch;
    int latest;  ///< The state, of those that it leads to, with the latest time.
    std::size_t first_edit = 0;
  };

  /// The counts of slots that are considered at a state, both ends included.
  struct Band {
    int low, high;
    std::ptrdiff_t offset;  ///< Count q is at offset + q in `distances_` and `masses_`.
  };

  void set_bands(const Hypothesis& hypothesis);
  void forward(Bundle& bundle);
  void backward(const Bundle& bundle);
  void credit(int q, WordId word, double mass, double begin, double end);
  double mismatch(WordId word, int q) const { return word == slot_words_[q] ? 0 : 1; }

  std::vector<int> times_;
  std::vector<Branch> branches_;
  std::vector<Bundle> bundles_;

  Words slot_words_;  ///< From 1, so that slot q is the last of the first q.
  std::vector<Band> bands_;
  std::vector<double> distances_, masses_;
  std::vector<Edit> edits_;
  std::vector<double> row_, row_ends_;
  Numbering credited_;       ///< Pairs of a slot and a word.
  std::vector<int> places_;  ///< For each pair, the word's index among the slot's words.
  std::vector<SlotStats> slots_;
};

}  // namespace quorum
