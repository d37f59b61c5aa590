// The parser of each format. Programs use text/formats.h, which chooses among them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text_reader.h"
#include "text/choices.h"

namespace quorum {

inline constexpr double kLatestTime = 1e10;  ///< In seconds.

/// What a file or folder holds, before its tracks have keys.
struct ParsedText {
  std::vector<TextTrack> tracks;
  std::vector<LabelDefinition> labels;
  /// The format names no recording, so there is one track, and the file's name must serve.
  bool keyless = false;
};

/// The one track of a format that names no recording.
ParsedText keyless_text(std::vector<TextSegment> segments);

ParsedText parse_kaldi_text(TextReader reader);
ParsedText parse_plain_text(TextReader reader);
ParsedText parse_ctm(TextReader reader);
ParsedText parse_trn(TextReader reader);
ParsedText parse_stm(TextReader reader);
ParsedText parse_nlp(TextReader reader);
/// SRT or WebVTT.
ParsedText parse_subtitles(TextReader reader);
/// `tiers` names those to read, between commas, or is empty.
ParsedText parse_textgrid(TextReader reader, std::string_view tiers);
ParsedText parse_json(std::string bytes, const std::string& name, TranscriptFormat format);

/// Finds tracks by recording and channel, and adds those that are new. `A` and `a` are one channel.
class TrackIndex {
 public:
  explicit TrackIndex(std::vector<TextTrack>& tracks) : tracks_(tracks) {}

  /// The track's place among the tracks.
  std::size_t find(std::string_view recording, std::string_view channel);

 private:
  std::vector<TextTrack>& tracks_;
  std::map<std::pair<std::string, std::string>, std::size_t> places_;
  std::size_t last_ = 0;
};

/// Only ASCII letters change.
std::string ascii_lowered(std::string_view text);

/// Throws, with the reader's line, unless the text is a number of seconds within the limit.
double parse_seconds(const TextReader& reader, std::string_view text);

/// The segment to which a speaker's next word belongs: the last, or a new one if it is another's.
TextSegment& turn_of(std::string_view speaker, std::vector<TextSegment>& segments);

/// By their beginnings, if all have times.
void sort_segments(std::vector<TextSegment>& segments);

}  // namespace quorum
