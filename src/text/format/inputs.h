// The stages of read_transcriptions().
#pragma once

#include <string>
#include <vector>

#include "text/format/parsers.h"
#include "text/formats.h"

namespace quorum {

/// A file that has been read into memory, since a pipe cannot be read twice.
struct TranscriptFile {
  std::string name;  ///< For messages.
  std::string key;   ///< From its name.
  std::string bytes;
  /// kAuto if it is Kaldi text or plain text, and has not been told apart.
  TranscriptFormat format = TranscriptFormat::kAuto;
  std::vector<std::string> first_lines;

  static TranscriptFile open(const std::string& name, TranscriptFormat given,
                             const TranscriptReading& reading);
  /// Uses up the bytes. A track that the content does not name gets `key`.
  ParsedText parse(const TranscriptReading& reading);
};

/// One of a program's inputs.
struct TranscriptInput {
  std::string name;
  TranscriptFormat format = TranscriptFormat::kAuto;
  bool is_folder = false;
  ParsedText text;
};

/// Whether a file is named as Kaldi text and plain text are.
bool has_text_extension(std::string_view path);
/// Higher for formats that tell more.
int richness(TranscriptFormat format);

/// A file that is named after its recording. It keeps its own keys only if it holds several.
TranscriptInput read_file_of_folder(const std::string& path, TranscriptFormat given,
                                    const TranscriptReading& reading);
TranscriptInput read_transcript_folder(const std::string& folder, TranscriptFormat given,
                                       const TranscriptReading& reading);

/// Chooses between Kaldi text and plain text for each of `files`, by their first words and by the
/// recordings of the inputs that are `known`.
void tell_keyed_from_plain(const std::vector<TranscriptFile*>& files,
                           const std::vector<const TranscriptInput*>& known,
                           const std::vector<std::string>& known_keys);

/// Gives the same speech the same key in every input.
std::vector<Transcription> match_keys(std::vector<TranscriptInput> inputs, bool merge_channels);

}  // namespace quorum
