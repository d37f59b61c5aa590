// From a transcript as it was written to a script of phones.
#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "align/script.h"
#include "base/options.h"
#include "graph/pronouncer.h"
#include "normalise/normal_word.h"

namespace quorum {

struct ScriptOptions {
  std::string language = "en";
  std::string lexicon;
  bool learn_pronunciations = false;

  void register_with(Options& options);
};

/// Threads may share one.
class ScriptLexicon {
 public:
  /// A word comes from `options.lexicon`, or else from the lang directory, or else is guessed.
  ScriptLexicon(const Lang& lang, const ScriptOptions& options);

  Script script_of(WrittenTokens tokens) const;

  PhoneId silence() const { return dictionary_.optional_silence; }
  /// Without its mark of position.
  std::string_view phone_name(PhoneId phone) const;

 private:
  using Variants = std::vector<WordVariant>;
  using EntriesByWord = std::unordered_map<std::string, std::vector<const LexiconEntry*>>;

  void read_extra_words(const std::string& file);
  Variants look_up(const std::string& word) const;
  Variants pronounce(const std::vector<std::string>& reading) const;

  std::string language_;
  Dictionary dictionary_;
  SymbolTable phones_;
  std::vector<LexiconEntry> extra_entries_;
  EntriesByWord words_;  // Under their folded forms.
  bool may_guess_;
  mutable std::mutex guessing_;
  mutable Pronouncer pronouncer_;
};

}  // namespace quorum
