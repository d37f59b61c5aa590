// What the parsers share, and the two formats that need no more than that.
#include "text/format/parsers.h"

#include <algorithm>
#include <unordered_map>

namespace quorum {

ParsedText keyless_text(std::vector<TextSegment> segments) {
  ParsedText text{.keyless = true};
  text.tracks.emplace_back().segments = std::move(segments);
  return text;
}

std::size_t TrackIndex::find(std::string_view recording, std::string_view channel) {
  const bool same = last_ < tracks_.size() && tracks_[last_].recording == recording &&
                    tracks_[last_].channel == channel;
  if (same) return last_;
  const auto [place, is_new] =
      places_.try_emplace({std::string(recording), ascii_lowered(channel)}, tracks_.size());
  if (is_new) tracks_.push_back({std::string(recording), std::string(channel)});
  return last_ = place->second;
}

std::string ascii_lowered(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

double parse_seconds(const TextReader& reader, std::string_view text) {
  const std::optional<double> seconds = parse_number<double>(text);
  if (!seconds) reader.reject("expected a time in seconds, found '{}'", excerpt(text));
  if (!(*seconds >= 0 && *seconds <= kLatestTime)) {
    reader.reject("expected a time in seconds, found {}, which is out of range", *seconds);
  }
  return *seconds;
}

TextSegment& turn_of(std::string_view speaker, std::vector<TextSegment>& segments) {
  if (segments.empty() || segments.back().speaker != speaker) {
    segments.push_back({.speaker = std::string(speaker)});
  }
  return segments.back();
}

void sort_segments(std::vector<TextSegment>& segments) {
  if (!std::ranges::all_of(segments, [](const TextSegment& s) { return s.time.has_value(); }))
    return;
  std::ranges::stable_sort(segments, {}, [](const TextSegment& segment) {
    return segment.time.value_or(TimeSpan()).begin;
  });
}

ParsedText parse_kaldi_text(TextReader reader) {
  ParsedText text;
  std::unordered_map<std::string, int> lines;
  while (reader.next()) {
    const auto [place, is_new] = lines.emplace(reader.words()[0], reader.line_number());
    if (!is_new) reader.reject("the key {} is also on line {}", place->first, place->second);
    text.tracks.push_back({.recording = place->first});
    WrittenWords& words = text.tracks.back().segments.emplace_back().words;
    words.reserve(reader.words().size() - 1);
    for (const std::string_view word : std::span(reader.words()).subspan(1)) {
      if (word != "<eps>") words.emplace_back().text = word;
    }
  }
  return text;
}

ParsedText parse_plain_text(TextReader reader) {
  std::vector<TextSegment> segments;
  while (reader.next()) segments.push_back({.words = to_written_words(reader.line())});
  return keyless_text(std::move(segments));
}

}  // namespace quorum
