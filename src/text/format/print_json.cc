// Our own JSON, with a word on each line. docs/transcripts.md describes it.
#include <fmt/format.h>

#include <cmath>

#include "text/format/printers.h"
#include "text/json_string.h"

namespace quorum {
namespace {

using JsonItems = std::vector<std::string>;

double in_thousandths(double value) { return std::round(value * 1000) / 1000; }

std::string json_object(const JsonItems& members) {
  return fmt::format("{{{}}}", fmt::join(members, ", "));
}

/// An item on each line. `depth` is the number of such lists around this one.
std::string json_lines(const JsonItems& items, int depth) {
  if (items.empty()) return "[]";
  const std::string margin = '\n' + std::string(2 * static_cast<std::size_t>(depth), ' ');
  return fmt::format("[{0}  {1}{0}]", margin, fmt::join(items, "," + margin + "  "));
}

void add_json_text(JsonItems& members, std::string_view key, std::string_view text) {
  if (!text.empty()) members.push_back(fmt::format("\"{}\": {}", key, json_string(text)));
}

void add_json_time(JsonItems& members, const std::optional<TimeSpan>& time) {
  if (!time) return;
  members.push_back(fmt::format(R"("start": {}, "end": {})", in_thousandths(time->begin),
                                in_thousandths(time->end)));
}

std::string json_words(const WrittenWords& words, int depth) {
  JsonItems items;
  for (const WrittenWord& word : words) {
    JsonItems members, alternatives;
    add_json_text(members, "word", word.text);
    add_json_time(members, word.time);
    if (word.confidence) {
      members.push_back(fmt::format("\"confidence\": {}", in_thousandths(*word.confidence)));
    }
    if (word.optional) members.emplace_back("\"optional\": true");
    for (const WrittenWords& choice : word.alternatives) {
      alternatives.push_back(json_words(choice, depth + 2));
    }
    if (word.is_choice())
      members.push_back("\"alternatives\": " + json_lines(alternatives, depth + 1));
    items.push_back(json_object(members));
  }
  return json_lines(items, depth);
}

std::string json_segment(const TextSegment& segment) {
  JsonItems members, labels;
  add_json_time(members, segment.time);
  add_json_text(members, "speaker", segment.speaker);
  for (const std::string& label : segment.labels) labels.push_back(json_string(label));
  if (!labels.empty()) members.push_back(fmt::format("\"labels\": [{}]", fmt::join(labels, ", ")));
  if (segment.ignored) members.emplace_back("\"ignored\": true");
  members.push_back("\"text\": " + json_string(join_words(segment.words)));
  members.push_back("\"words\": " + json_words(segment.words, 2));
  return json_object(members);
}

std::string json_track(const TextTrack& track) {
  JsonItems members, segments, phones;
  add_json_text(members, "recording", track.recording);
  add_json_text(members, "channel", track.channel);
  if (track.duration)
    members.push_back(fmt::format("\"duration\": {}", in_thousandths(*track.duration)));
  for (const TextSegment& segment : track.segments) segments.push_back(json_segment(segment));
  members.push_back("\"segments\": " + json_lines(segments, 1));
  for (const TimedPhone& phone : track.phones) {
    JsonItems fields;
    add_json_text(fields, "phone", phone.name);
    add_json_time(fields, phone.time);
    phones.push_back(json_object(fields));
  }
  if (!phones.empty()) members.push_back("\"phones\": " + json_lines(phones, 1));
  return json_object(members);
}

}  // namespace

std::string print_json(const std::vector<const TextTrack*>& tracks,
                       const std::vector<LabelDefinition>& labels) {
  JsonItems members, definitions, items;
  add_json_text(members, "format", kTranscriptJsonFormat);
  members.push_back(fmt::format("\"version\": {}", kTranscriptJsonVersion));
  for (const LabelDefinition& label : labels) {
    JsonItems fields;
    add_json_text(fields, "id", label.id);
    add_json_text(fields, "heading", label.heading);
    add_json_text(fields, "description", label.description);
    definitions.push_back(json_object(fields));
  }
  if (!labels.empty()) members.push_back("\"labels\": " + json_lines(definitions, 0));
  for (const TextTrack* track : tracks) items.push_back(json_track(*track));
  members.push_back("\"tracks\": " + json_lines(items, 0));
  return json_object(members) + '\n';
}

}  // namespace quorum
