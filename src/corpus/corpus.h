// What the preparation of every corpus shares: recordings with their words, and pronunciations.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "io/data_dir.h"

namespace quorum {

struct CorpusEntry {
  std::string key, speaker;
  std::string audio;  ///< An absolute path.
  std::vector<std::string> words;
};

/// Writes a data directory, and logs its size. `genders` is its spk2gender, and may be empty.
void write_corpus_set(const std::string& folder, std::span<const CorpusEntry> entries,
                      const std::map<std::string, std::string>& genders = {});
void write_corpus_set(const std::string& folder, const DataDir& data);

/// Each word's pronunciations, as phones with blanks between them.
using Pronunciations = std::map<std::string, std::vector<std::string>, std::less<>>;

/// Reads a dictionary in CMU's format, dropping the marks of variants and of stress.
Pronunciations read_pronunciations(const std::string& name);

void write_pronunciations(const std::string& name, const Pronunciations& pronunciations);

/// The absolute form of the path of a folder. `what` names the folder if it is not there.
std::string existing_folder(const std::string& path, std::string_view what);

/// The first of `stem + ending` that is a file, or an empty string.
std::string first_existing_file(const std::string& stem, const std::vector<std::string>& endings);

}  // namespace quorum
