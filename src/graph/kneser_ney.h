// Interpolated modified Kneser-Ney estimation, after Chen and Goodman.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/options.h"
#include "graph/ngram_model.h"
#include "graph/numbering.h"
#include "io/output.h"
#include "io/symbol_table.h"

namespace quorum {

/// What is taken from a count of 0, 1, 2, and 3 or more.
using Discounts = std::array<double, 4>;

/// From the numbers of n-grams that were seen 1, 2, 3 and 4 times. Small or repetitive texts give
/// no estimate, or one out of range; then the discounts are 0.5, 1 and 1.5.
Discounts estimate_discounts(const std::array<double, 4>& counts_of_counts);

class KneserNeyTrainer {
 public:
  explicit KneserNeyTrainer(int order);

  /// Gives a word a share of the probability even if no sentence has it.
  void add_word(std::string_view word);
  /// Without `<s>` and `</s>`.
  void add_sentence(std::span<const std::string_view> words);

  /// There must be at least one sentence.
  void write_arpa(Output& output) const;
  /// The same model in memory. Its words have the numbers of words().
  NgramModel model() const;
  const SymbolTable& words() const { return words_; }

 private:
  static constexpr int kRoot = 0;

  struct Ngram {
    int length = 0;
    int suffix = kRoot;
    bool starts_sentence = false;
    /// Occurrences if nothing longer can end in it, and otherwise the distinct words before it.
    std::int64_t count = 0;
  };
  struct Estimate {
    double probability = 0;
    double backoff = 0;  ///< The share left for the lower order; 0 if this is no history.
  };

  int extend(int history, int word, int suffix);
  int history(int ngram) const { return high_half(trie_.key(ngram)); }
  int last_word(int ngram) const { return low_half(trie_.key(ngram)); }
  std::vector<Discounts> discounts() const;
  std::vector<Estimate> estimate() const;
  std::string spelling(int ngram) const;

  int order_;
  SymbolTable words_;
  Numbering trie_;
  std::vector<Ngram> ngrams_;  // Each comes after its history and its suffix.
  int sentence_start_;         // The unigram <s>.
};

struct NgramTrainingOptions {
  int order = 3;
  std::string vocabulary;
  bool keyed = true;

  void register_with(Options& options);
};

/// Estimates a model from a text with one sentence a line.
void train_ngram(const std::string& text_file, const std::string& arpa_file,
                 const NgramTrainingOptions& options);

}  // namespace quorum
