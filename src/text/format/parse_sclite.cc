// sclite's trn and STM, which share the syntax of alternatives and optional words.
#include <algorithm>
#include <unordered_map>

#include "base/log.h"
#include "text/format/parsers.h"

namespace quorum {
namespace {

WrittenWords parse_sclite_words(std::string_view text, const TextReader& reader) {
  if (std::optional<WrittenWords> words = parse_choices(text)) return std::move(*words);
  // The LDC marks noises as `{breath`, so this is no reason to refuse a file.
  warn("{}:{}: the braces do not balance or nest too deeply, so they are read as text",
       reader.name(), reader.line_number());
  WrittenWords words;
  for (const std::string_view word : split_words(text)) words.push_back(nist_word(word));
  return words;
}

void read_label_definition(std::string_view comment, std::vector<LabelDefinition>& labels) {
  const std::vector<std::string_view> parts = split(comment, '"');
  if (parts.size() < 7 || trim(parts[0].substr(2)) != "LABEL") return;
  labels.push_back({std::string(parts[1]), std::string(parts[3]), std::string(parts[5])});
}

TextSegment read_stm_segment(const TextReader& reader) {
  const std::vector<std::string_view>& fields = reader.words();
  if (fields.size() < 5) {
    reader.reject("expected STM's 'recording channel speaker begin end words', found '{}'",
                  excerpt(reader.line()));
  }
  const TimeSpan time{parse_seconds(reader, fields[3]), parse_seconds(reader, fields[4])};
  if (time.end < time.begin) {
    reader.reject("a segment of STM cannot run from {} to {} seconds", time.begin, time.end);
  }
  TextSegment segment{.time = time, .speaker = std::string(fields[2])};
  const bool labelled = fields.size() > 5 && fields[5].starts_with('<') && fields[5].ends_with('>');
  if (labelled) {
    for (const std::string_view label : split(fields[5].substr(1, fields[5].size() - 2), ',')) {
      segment.labels.emplace_back(label);
    }
  }
  const std::string_view text = reader.rest(labelled ? 6 : 5);
  std::string letters = ascii_lowered(text);
  std::erase(letters, '_');  // sclite takes the mark with or without them.
  segment.ignored = letters.find("ignoretimesegmentinscoring") != letters.npos;
  if (!segment.ignored) segment.words = parse_sclite_words(text, reader);
  return segment;
}

}  // namespace

ParsedText parse_trn(TextReader reader) {
  ParsedText text;
  std::unordered_map<std::string, int> lines;
  while (reader.next()) {
    const std::string_view line = reader.line();
    if (line.starts_with(";;")) continue;
    const std::size_t bracket = line.rfind('(');
    std::vector<std::string_view> id;  // Sphinx puts a score after it.
    if (bracket != line.npos && line.ends_with(')')) {
      id = split_words(line.substr(bracket + 1, line.size() - bracket - 2));
    }
    if (id.empty()) {
      reader.reject("a line of trn ends with an utterance id in brackets, but this is '{}'",
                    excerpt(line));
    }
    const auto [place, is_new] = lines.emplace(id[0], reader.line_number());
    if (!is_new) reader.reject("the trn id {} is also on line {}", place->first, place->second);
    text.tracks.push_back({.recording = place->first});
    text.tracks.back().segments.push_back(
        {.words = parse_sclite_words(line.substr(0, bracket), reader)});
  }
  return text;
}

ParsedText parse_stm(TextReader reader) {
  ParsedText text;
  TrackIndex index(text.tracks);
  while (reader.next()) {
    if (reader.line().starts_with(";;")) {
      read_label_definition(reader.line(), text.labels);
    } else if (reader.words()[0] != "#") {
      TextSegment segment = read_stm_segment(reader);
      const std::size_t track = index.find(reader.words()[0], reader.words()[1]);
      text.tracks[track].segments.push_back(std::move(segment));
    }
  }
  for (TextTrack& track : text.tracks) sort_segments(track.segments);
  return text;
}

}  // namespace quorum
