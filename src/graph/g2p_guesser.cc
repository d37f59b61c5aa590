#include "graph/g2p_guesser.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "graph/kneser_ney.h"
#include "normalise/unicode.h"

namespace quorum {
namespace {

constexpr int kGraphoneOrder = 8;
constexpr std::size_t kGuessesKept = 30;
constexpr std::size_t kLongestGuessedWord = 200;

/// The graphones of the last letters of a word.
struct PartialGuess {
  float cost;
  int history;
  int parent;  ///< Among the guesses that are one letter shorter.
  const std::vector<std::string>* phones;
};

}  // namespace

// Words are read from the end, since a suffix says more about the vowels before it than they do
// about it.
G2pGuesser::G2pGuesser(std::span<const AlignedEntry> lexicon) {
  KneserNeyTrainer trainer(kGraphoneOrder);
  for (const auto& [entry, counts] : lexicon) {
    if (counts.empty()) continue;
    const std::vector<std::string> letters = letters_of(entry.word);
    std::vector<std::string> names;
    auto end = entry.phones.end();
    for (std::size_t i = letters.size(); i-- > 0; end -= counts[i]) {
      const std::span phones(end - counts[i], end);
      names.push_back(fmt::format("{} {}", letters[i], fmt::join(phones, " ")));
      const int next_id = trainer.words().size();
      trainer.add_word(names.back());
      if (trainer.words().size() > next_id) {
        by_letter_[letters[i]].push_back({WordId{next_id}, {phones.begin(), phones.end()}});
      }
    }
    trainer.add_sentence(std::vector<std::string_view>(names.begin(), names.end()));
  }
  if (!by_letter_.empty()) ngrams_ = trainer.model();
}

// Every graphone takes one letter, so a beam search can go letter by letter.
std::vector<std::string> G2pGuesser::guess(
    std::string_view word, const std::function<bool(const std::string&)>& is_allowed) const {
  std::vector<std::string> letters = letters_of(word);
  std::ranges::reverse(letters);
  if (by_letter_.empty() || letters.size() > kLongestGuessedWord) return {};
  const NgramModel::Step start = ngrams_.start();
  std::vector<std::vector<PartialGuess>> beams{{{start.cost, start.history, 0, nullptr}}};
  for (const std::string& letter : letters) {
    if (is_ascii_digit(letter.front())) return {};
    auto graphones = by_letter_.find(letter);
    if (graphones == by_letter_.end()) graphones = by_letter_.find(without_accent(letter));
    if (graphones == by_letter_.end()) {
      if (is_alphabetic(letter)) return {};
      continue;  // Punctuation is silent.
    }
    std::vector<PartialGuess> beam;
    for (const auto& [id, phones] : graphones->second) {
      if (!std::ranges::all_of(phones, is_allowed)) continue;
      for (int parent = 0; const PartialGuess& shorter : beams.back()) {
        const NgramModel::Step step = ngrams_.next(shorter.history, id);
        beam.push_back({shorter.cost + step.cost, step.history, parent++, &phones});
      }
    }
    std::ranges::stable_sort(beam, {}, &PartialGuess::cost);
    beam.resize(std::min(beam.size(), kGuessesKept));
    beams.push_back(std::move(beam));
  }

  // Several alignments may give the same phones, and their probabilities add up.
  std::map<std::vector<std::string>, double> probabilities;
  for (const PartialGuess& whole : beams.back()) {
    std::vector<std::string> phones;
    const PartialGuess* part = &whole;
    for (std::size_t depth = beams.size() - 1; depth > 0; part = &beams[--depth][part->parent]) {
      phones.insert(phones.end(), part->phones->begin(), part->phones->end());
    }
    const double cost = whole.cost + ngrams_.next(whole.history, NgramModel::kEnd).cost;
    if (!phones.empty()) probabilities[phones] += std::exp(beams.back().front().cost - cost);
  }
  const auto best = std::ranges::max_element(probabilities, {}, [](auto& p) { return p.second; });
  return best == probabilities.end() ? std::vector<std::string>() : best->first;
}

}  // namespace quorum
