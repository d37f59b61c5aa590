// From words as they were written to words as they are scored.
#pragma once

#include <span>
#include <string>

#include "normalise/normaliser.h"
#include "score/glm.h"
#include "score/word_network.h"

namespace quorum {

struct ScoredTextOptions {
  NormaliserOptions normaliser;
  std::string glm;
  bool ignore_case = false;
  bool split_hyphens = false;
  bool optional_words = true;
  bool characters = false;
  bool whole_ascii_words = false;
  bool keep_origins = false;  ///< Not an option: the report sets it.

  void register_with(Options& options);
};

/// The steps for one input. The first is apart because it may move words between segments.
class ScoredText {
 public:
  ScoredText(const ScoredTextOptions& options, const TextNormaliser& normaliser, const Glm& glm,
             TranscriptFormat format, bool is_reference, Vocabulary& vocabulary);

  /// Drops sclite's `;tags`, applies the GLM rules and splits at hyphens. Words that have times
  /// are rewritten one by one, as SCTK does with a CTM, and their parts share their time.
  WrittenWords rewrite(WrittenWords words) const;
  /// Ignores words, normalises, folds case and splits into characters.
  WordNetwork to_network(const WrittenWords& words);

 private:
  void append(const WrittenWords& words, WordNetwork& network);
  void append_run(std::span<const WrittenWord> run, WordNetwork& network);
  void append_word(std::string_view text, bool optional, WordNetwork& network);
  /// kNoWord if it is ignored.
  WordId scored(std::string_view text);

  const ScoredTextOptions& options_;
  const TextNormaliser& normaliser_;
  Glm glm_;
  bool has_tags_;
  Vocabulary& vocabulary_;
  std::vector<std::optional<WordId>> scored_;  ///< By word, once it is known.
};

}  // namespace quorum
