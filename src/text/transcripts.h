// Words as text, numbered so that they compare quickly.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/ids.h"
#include "base/options.h"
#include "io/symbol_table.h"
#include "text/transcription.h"

namespace quorum {

/// The words of all the files that one program compares. `<eps>` is kNoWord.
class Vocabulary {
 public:
  Vocabulary();

  /// Adds --ignore-words and --tag-separator.
  void register_with(Options& options);
  /// Takes the numbering of a words.txt. Call it before any word is added.
  void read(const std::string& name);

  WordId add(std::string_view word);
  const std::string& spelling(WordId word) const { return table_.symbol(word); }
  /// Throws unless the number stands for a word of the file that was read.
  void check(WordId word) const;

  /// The words that count in scoring: all but those of --ignore-words, without their tags.
  Words scored(Words words) const;

 private:
  /// Every word's untagged form is in the table too.
  std::string_view untagged(std::string_view word) const;

  SymbolTable table_;
  std::string file_, ignored_, tag_separator_;
  int size_of_file_ = 0;
};

using Transcripts = std::map<std::string, Words>;

/// The scored words of each track, with the first alternative of each choice.
Transcripts to_transcripts(const Transcription& transcription, Vocabulary& vocabulary);

/// The scored words of Kaldi text, or of any other format.
Transcripts read_transcripts(const std::string& name, Vocabulary& vocabulary);
/// The same, but it throws if there is no word to score against.
Transcripts read_reference(const std::string& name, Vocabulary& vocabulary);
/// As Kaldi text, or as a folder of plain text.
void write_transcripts(const std::string& name, const Transcripts& transcripts,
                       const Vocabulary& vocabulary);

/// The second word of each line under the first, as in utt2spk.
std::map<std::string, std::string> read_groups(const std::string& name);

/// The first few keys and the number of the rest, for messages.
std::string list_keys(const std::vector<std::string>& keys);

/// The keys of the map `from` that the map `in` lacks.
template <class From, class In>
std::vector<std::string> keys_missing(const From& from, const In& in) {
  std::vector<std::string> keys;
  for (const auto& entry : from) {
    if (!in.contains(entry.first)) keys.push_back(entry.first);
  }
  return keys;
}

}  // namespace quorum
