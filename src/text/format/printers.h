// The text of each format. Programs use text/formats.h, unless they write as they go.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/formats.h"

namespace quorum {

inline constexpr const char* kTranscriptJsonFormat = "quorum-transcript";
inline constexpr int kTranscriptJsonVersion = 1;

struct CtmLine {
  std::string_view recording, channel;
  TimeSpan time;
  std::string_view word;
  std::optional<float> confidence;
};

/// The numbers of decimals.
struct CtmDigits {
  int time = 3, confidence = 3;
};

/// It is the two ends of the word that are rounded, so that rounding makes no overlap.
void append_ctm_line(std::string& text, const CtmLine& line, CtmDigits digits = {});

/// `words` has spaces between them.
std::string kaldi_text_line(std::string_view key, std::string_view words);

/// Whether a word or a segment has a time, or else there is no word to time.
bool can_be_timed(const TextTrack& track);

/// The segments, with the words of TextTrack::timed_words(). One with no time gets its words'.
/// The track must pass can_be_timed(), as for the four formats that need times.
std::vector<TextSegment> timed_segments(const TextTrack& track);

std::string print_plain_text(const TextTrack& track, bool name_speakers);
std::string print_trn(const std::string& key, const TextTrack& track);
std::string print_nlp(const TextTrack& track);
std::string print_ctm(const TextTrack& track);
std::string print_stm_labels(const std::vector<LabelDefinition>& labels);
std::string print_stm(const TextTrack& track);
/// SRT or WebVTT.
std::string print_subtitles(const TextTrack& track, TranscriptFormat format,
                            const TranscriptWriting& writing);
std::string print_textgrid(const TextTrack& track);
std::string print_json(const std::vector<const TextTrack*>& tracks,
                       const std::vector<LabelDefinition>& labels);

}  // namespace quorum
