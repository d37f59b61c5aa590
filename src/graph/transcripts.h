// Turning transcripts into word numbers, and saying why when too many words have none.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>

#include "base/batch.h"
#include "base/ids.h"
#include "io/symbol_table.h"

namespace quorum {

class WordMapper {
 public:
  /// `words` must outlive the mapper.
  WordMapper(const SymbolTable& words, WordId oov_word);

  /// Unknown words become the OOV word, and are counted. `<s>` and `</s>` are left out.
  Words map(std::span<const std::string_view> transcript);

  std::int64_t num_words() const { return num_words_; }
  double oov_rate() const;
  /// Like "foo (12), bar (3)".
  std::string commonest_oov_words(int most) const;
  /// The difference in spelling that accounts for most unknown words, and its remedy.
  std::string likely_cause() const;

 private:
  const SymbolTable& words_;
  WordId oov_word_;
  std::int64_t num_words_ = 0, num_unknown_ = 0;
  std::map<std::string, std::int64_t> unknown_;
};

/// Maps a file of `utterance word...`, and throws if the share of unknown words exceeds `most_oov`.
std::vector<Keyed<Words>> map_transcripts(const std::string& text_file, WordMapper& mapper,
                                          double most_oov);

}  // namespace quorum
