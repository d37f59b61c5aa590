// Grapheme-to-phoneme conversion: the pronunciation of any word, from a lexicon of others.
#pragma once

#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "graph/g2p_guesser.h"

namespace quorum {

/// The word's letters as its phones. Empty if it has a digit, or no letter.
std::vector<std::string> spell_in_letters(std::string_view word);

/// A lexicon whose letters are aligned with its phones. That is all that is stored: it is far
/// smaller than its n-grams, which are estimated when the first guess is needed.
/// With no entries, it spells words in their letters. It may be shared by threads.
class G2pModel {
 public:
  G2pModel() = default;
  static G2pModel train(std::vector<LexiconEntry> lexicon);

  static G2pModel read(const std::string& name);
  void write(const std::string& name) const;

  bool spells() const { return entries_.empty(); }

  struct Pronounced {
    std::vector<LexiconEntry> entries;  ///< Under the word as it was given. None if it fails.
    bool guessed = false;
  };
  /// The lexicon's entries for the word, in any case, or else one guess. Unless `allowed` is
  /// empty, only its phones are used. Tags such as <unk> and [noise] are never guessed.
  Pronounced pronounce(const std::string& word, const std::set<std::string>& allowed = {}) const;

 private:
  void add(AlignedEntry entry);

  std::vector<AlignedEntry> entries_;
  std::unordered_map<std::string, std::vector<int>> by_folded_word_;
  std::unique_ptr<std::once_flag> guesser_made_ = std::make_unique<std::once_flag>();
  mutable std::unique_ptr<G2pGuesser> guesser_;
};

/// The entries of several lexicons. One that has a word, in any case, hides it in those before.
std::vector<LexiconEntry> read_layered_lexicons(const std::vector<std::string>& names);

/// How well a model pronounces words that it has not seen.
struct G2pAccuracy {
  int words = 0;
  int right = 0;  ///< The guess is one of the word's pronunciations, stress and tone aside.
};

/// Trains on all but a share of the lexicon's words, chosen by the seed, and guesses those.
G2pAccuracy test_g2p(std::vector<LexiconEntry> lexicon, double held_out_share, int seed);

}  // namespace quorum
