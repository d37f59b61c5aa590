// Texts with sclite's alternatives, optional words and fragments, and their alignment.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/ragged.h"
#include "score/edit.h"
#include "text/transcripts.h"

namespace quorum {

/// How a scored word stood in its file.
struct WordOrigin {
  std::string written;  ///< Empty for the later words of one token, as "not" is of "don't".
  std::optional<double> time;
};

/// The arcs are in the order of writing. Arc 0 has no word, and is where every path begins.
class WordNetwork {
 public:
  struct Arc {
    WordId word = kNoWord;  ///< kNoWord is an empty alternative.
    bool optional = false;
    int place = -1;  ///< Counts the words of the text, and a whole choice as one.
  };

  WordNetwork() { previous_.end_row(); }

  void add_word(WordId word, bool optional = false);
  /// Words that are added until end_choice() form one alternative after another.
  void begin_choice();
  void end_alternative();
  void end_choice();

  int size() const { return static_cast<int>(arcs_.size()); }
  int num_places() const { return num_places_; }
  const Arc& operator[](int arc) const { return arcs_[arc]; }
  /// The arcs that a path may take just before this one. For size(), those on which it may end.
  std::span<const int> before(int arc) const { return arc == size() ? ends_ : previous_[arc]; }
  /// Whether there is one path, with no optional word.
  bool is_plain() const { return is_plain_; }
  /// The arcs that have words, taking the first alternative of each choice.
  std::vector<int> first_path() const;
  Words first_words() const;

  std::vector<WordOrigin> origins;  ///< By arc, for those who ask for them.

 private:
  struct OpenChoice {
    std::vector<int> entries, exits;
  };

  std::vector<Arc> arcs_{Arc{}};
  Ragged<int> previous_;
  std::vector<int> ends_{0};
  std::vector<OpenChoice> open_;
  int num_places_ = 0;
  bool is_plain_ = true;
};

enum class Verdict : std::uint8_t { kCorrect, kSubstitution, kDeletion, kInsertion };

/// An optional word that the other side lacks is correct.
struct AlignedWord {
  Verdict verdict = Verdict::kCorrect;
  WordId truth = kNoWord, said = kNoWord;
  Link arcs;
};

using WordAlignment = std::vector<AlignedWord>;

/// The cheapest pair of paths. Given `fragments`, the words' spellings, `sh-` matches `ship`.
/// Under sclite's costs, an optional word's gap costs 2 and an empty alternative 0.001.
/// Time is near linear where find_anchors() succeeds, and otherwise the product of the sizes.
WordAlignment align_networks(const WordNetwork& reference, const WordNetwork& hypothesis,
                             EditCosts costs, const Vocabulary* fragments = nullptr);

/// As in sclite, the words are those of the path that was taken, and any inserted optional ones.
ErrorCounts count_errors(const WordAlignment& alignment);

/// The words of one side, without the optional words that the other lacks.
Words truth_words(const WordAlignment& alignment);
Words said_words(const WordAlignment& alignment);

/// For each aligned word, 2p + 1 if it is at place p of the reference, and 2p if just before it.
std::vector<int> places_in_reference(const WordNetwork& reference, const WordAlignment& alignment);

}  // namespace quorum
