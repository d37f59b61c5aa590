// What a folder and a list share, when they are imported: names for paths, and the words' spelling.
#pragma once

#include <filesystem>

#include "import/data_import.h"

namespace quorum {

using ImportPath = std::filesystem::path;

bool is_file_at(const ImportPath& path);

/// `a/b c.wav` is `a-b_c`.
std::string key_of_path(ImportPath relative);

/// For an utterance whose speaker is not stated. It is empty if the utterance is its own.
std::string speaker_of_path(const ImportPath& relative, const ImportOptions& options);

/// The recording's name, with any channel and times after it.
std::string id_of_segment(const std::string& recording, const Segment& segment);

/// Gives an utterance its words, in the spelling that the options ask for.
void set_imported_text(DataDir& data, const std::string& id, std::string written,
                       const ImportOptions& options);

}  // namespace quorum
