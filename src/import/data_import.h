// Making a data directory from audio and transcripts as people keep them.
#pragma once

#include <string>

#include "base/options.h"
#include "io/data_dir.h"
#include "io/problems.h"
#include "text/formats.h"

namespace quorum {

struct ImportOptions {
  enum class Speaker { kFolder, kPrefix, kUtterance };
  enum class Case { kKeep, kLower, kUpper };

  Speaker speaker = Speaker::kFolder;
  Case letter_case = Case::kKeep;
  bool strip_punctuation = false;
  std::string language;  ///< If given, the words are those that were probably spoken.
  TranscriptReading reading;
  std::string columns;
  std::string audio_folder;

  void register_with(Options& options);
};

/// From a folder of audio with transcripts beside it.
DataDir import_folder(const std::string& folder, const ImportOptions& options, Problems& problems);

/// From a CSV or TSV list, or a manifest in JSON.
DataDir import_list(const std::string& list, const ImportOptions& options, Problems& problems);

/// From either, with a warning of speakers whose names look alike.
DataDir import_data(const std::string& source, const ImportOptions& options, Problems& problems);

}  // namespace quorum
