// What a folder and a list share, when they are imported: names for paths, and the words' spelling.
#pragma once

#include <filesystem>

#include "corpus/data_import.h"

namespace quorum {

using ImportPath = std::filesystem::path;

bool is_file_at(const ImportPath& path);

/// `a/b c.wav` is `a-b_c`.
std::string key_of_path(ImportPath relative);

/// For an utterance whose speaker is not stated. It is empty if the utterance is its own.
std::string speaker_of_path(const ImportPath& relative, const ImportOptions& options);

std::string imported_words(std::string written, const ImportOptions& options);

}  // namespace quorum
