// Reading and writing transcripts of every format. docs/transcripts.md gives the rules.
#pragma once

#include <string>
#include <vector>

#include "base/options.h"
#include "text/transcription.h"

namespace quorum {

struct TranscriptReading {
  /// Names of formats between commas: one for all inputs, or one for each. `auto` is a name too.
  std::string formats = "auto";
  bool merge_channels = false;
  std::string tier;      ///< Names of TextGrid tiers, between commas.
  std::string encoding;  ///< Of the inputs that are not Unicode, as iconv names it.
  /// What the program usually takes. It settles a file that is valid in two formats.
  TranscriptFormat usual = TranscriptFormat::kKaldi;
  /// The recordings, if the program has them already. Lines that begin otherwise are plain text.
  std::vector<std::string> known_keys;

  /// Adds --input-format, --input-encoding, --merge-channels and --tier.
  void register_with(Options& options);
};

/// Each name is a file, a folder with a file for each recording, `-`, `command |` or a table
/// specifier. Read together all that a program compares, the reference too: the same speech then
/// has the same key in each, and one input can show whether another's lines begin with keys.
std::vector<Transcription> read_transcriptions(const std::vector<std::string>& names,
                                               const TranscriptReading& reading = {});
Transcription read_transcription(const std::string& name, const TranscriptReading& reading = {});

struct SubtitleLayout {
  int line_length = 42;  ///< In characters.
  int lines = 2;
  double seconds = 7;  ///< The longest that a subtitle is shown.
};

struct TranscriptWriting {
  TranscriptFormat format = TranscriptFormat::kAuto;
  /// For a file whose name does not tell, as with `-` and `.txt`. kAuto is plain text for a
  /// keyless transcription, and otherwise Kaldi text.
  TranscriptFormat usual = TranscriptFormat::kAuto;
  SubtitleLayout subtitles;
  /// Plain text and SRT have no place for speakers. With this, each turn begins with `name:`.
  bool name_speakers = false;

  /// Adds --output-format, --name-speakers and the --subtitle options.
  void register_with(Options& options);

  /// The format given; else plain text for a folder; else that of the extension; else `usual`.
  TranscriptFormat format_for(const std::string& name) const;
  /// Throws now what writing so many tracks would throw after all the work: a file of plain text,
  /// NLP, subtitles or TextGrid holds only one.
  void check(const std::string& name, std::size_t num_tracks) const;
};

/// The name is a file, `-`, `| command`, or a folder if it ends in `/`. Nothing appears under a
/// final name unless all can be written. CTM, STM, subtitles and TextGrid need times; words that
/// lack them get those of TextTrack::timed_words(). Subtitles are cut to fit the layout, and never
/// across segments.
void write_transcription(const std::string& name, const Transcription& transcription,
                         const TranscriptWriting& writing = {});

}  // namespace quorum
