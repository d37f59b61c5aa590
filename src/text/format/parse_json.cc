// Our own JSON, and that of Whisper, whisper.cpp, Vosk and NeMo.
#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "base/log.h"
#include "text/format/file_names.h"
#include "text/format/json_values.h"
#include "text/format/parsers.h"
#include "text/format/printers.h"
#include "text/format/word_pieces.h"

namespace quorum {
namespace {

using Json = nlohmann::json;

/// Null if there is no such member.
const Json& member(const Json& object, const char* key) {
  static const Json kAbsent;
  const auto found = object.find(key);
  return found == object.end() ? kAbsent : *found;
}

/// The first of these members that is not null.
const Json& any_member(const Json& object, std::initializer_list<const char*> keys) {
  const auto* key =
      std::ranges::find_if(keys, [&](auto k) { return !member(object, k).is_null(); });
  return member(object, key == keys.end() ? *keys.begin() : *key);
}

class JsonParser {
 public:
  JsonParser(std::string name, bool has_raw_bytes)
      : name_(std::move(name)), has_raw_bytes_(has_raw_bytes) {}

  ParsedText parse(const Json::array_t& values, TranscriptFormat format) const {
    if (values.empty()) return keyless_text({});
    if (member(values[0], "format") == kTranscriptJsonFormat) return own(values);
    if (values[0].contains("audio_filepath")) return manifest(values, format);
    std::vector<TextSegment> segments;
    for (const Json& value : values) add_result(value, segments);
    for (const TextSegment& segment : segments) {
      if (has_raw_bytes_ && !is_valid_utf8(join_words(segment.words))) {
        fail("{}: invalid UTF-8 in '{}'", name_, excerpt(join_words(segment.words)));
      }
    }
    sort_segments(segments);
    return keyless_text(std::move(segments));
  }

 private:
  [[noreturn]] void expected(std::string_view what, const Json& found) const {
    fail("{}: expected {} in the JSON, found {}", name_, what, excerpt(found.dump()));
  }

  const Json::array_t& list(const Json& value) const {
    static const Json::array_t kEmpty;
    if (!value.is_array() && !value.is_null()) expected("a list", value);
    return value.is_null() ? kEmpty : value.get_ref<const Json::array_t&>();
  }

  std::string text(const Json& value) const {
    if (value.is_null()) return "";
    if (value.is_number_integer()) return value.dump();
    if (!value.is_string()) expected("a string", value);
    const auto& string = value.get_ref<const std::string&>();
    if (string.find('\0') != string.npos) expected("text without zero bytes", value);
    return has_raw_bytes_ ? characters_as_bytes(string) : string;
  }

  std::optional<double> number(const Json& value) const {
    if (value.is_null()) return std::nullopt;
    if (!value.is_number() || std::abs(value.get<double>()) > kLatestTime) {
      expected("a number of at most 1e10", value);
    }
    return std::max(value.get<double>(), 0.0);
  }

  std::optional<TimeSpan> span(const Json& from, const Json& to, double per_second = 1) const {
    const std::optional<double> begin = number(from);
    if (!begin) return std::nullopt;
    return TimeSpan{*begin / per_second, std::max(*begin, number(to).value_or(0)) / per_second};
  }

  std::optional<TimeSpan> time_of(const Json& object) const {
    if (const Json& offsets = member(object, "offsets"); offsets.is_object()) {  // whisper.cpp
      return span(member(offsets, "from"), member(offsets, "to"), 1000);
    }
    if (const Json& pair = member(object, "timestamp"); pair.is_array() && pair.size() == 2) {
      return span(pair[0], pair[1]);  // Transformers
    }
    return span(member(object, "start"), member(object, "end"));
  }

  WrittenWord piece(const Json& object) const {
    const Json& spelling = any_member(object, {"word", "text"});
    if (spelling.is_null()) expected("a word", object);
    WrittenWord word{text(spelling), time_of(object)};
    const auto confidence =
        number(any_member(object, {"confidence", "probability", "conf", "p", "score"}));
    if (confidence && *confidence <= 1.02) word.confidence = std::min(*confidence, 1.0);
    return word;
  }

  /// The words of `said`, with the times of `timed` if it lists any.
  WrittenWords words(const Json& said, const Json& timed) const {
    WrittenWords pieces, written = to_written_words(text(said));
    for (const Json& object : list(timed)) {
      if (object.is_number()) break;  // Whisper's "tokens" are only numbers.
      WrittenWord word = piece(object);
      const bool special = (word.text.starts_with("[_") && word.text.ends_with(']')) ||
                           (word.text.starts_with("<|") && word.text.ends_with("|>"));
      if (!special) pieces.push_back(std::move(word));
    }
    WrittenWords joined = join_pieces(pieces);
    if (joined.empty()) return written;
    // Some lists of words lack the punctuation of the text.
    if (joined.size() == written.size()) {
      for (std::size_t i = 0; i < joined.size(); ++i) joined[i].text = std::move(written[i].text);
    }
    return joined;
  }

  TextSegment segment(const Json& object) const {
    const Json& timed = any_member(object, {"words", "result", "terms", "tokens"});
    if (!object.contains("text") && timed.is_null()) {
      expected("a transcript of Quorum, Whisper, whisper.cpp, Vosk or NeMo", object);
    }
    const Json& speaker = member(object, "speaker");
    return {.time = time_of(object),
            .speaker = text(speaker.is_object() ? member(speaker, "name") : speaker),
            .words = words(member(object, "text"), timed)};
  }

  void add_result(const Json& result, std::vector<TextSegment>& segments) const {
    if (result.contains("partial")) return;  // Vosk gives these words again, when they are final.
    if (const Json& best = member(result, "alternatives"); best.is_array() && !best.empty()) {
      return add_result(best[0], segments);
    }
    const Json& parts = any_member(result, {"segments", "transcription", "chunks", "monologues"});
    const auto add = [&](TextSegment found) {
      if (!found.words.empty()) segments.push_back(std::move(found));
    };
    if (parts.is_null() || !list(member(result, "words")).empty()) return add(segment(result));
    const auto is_one_word = [&](const Json& part) {
      return part.contains("text") && split_words(text(part["text"])).size() <= 1 &&
             any_member(part, {"words", "speaker"}).is_null();
    };
    // Transformers, and whisper.cpp with --max-len 1, give each word as a segment.
    if (parts.size() > 1 && std::ranges::all_of(list(parts), is_one_word)) {
      return add({.words = words(Json(), parts)});
    }
    for (const Json& part : list(parts)) add(segment(part));
  }

  ParsedText manifest(const Json::array_t& entries, TranscriptFormat format) const {
    const auto is_decoded = [](const Json& entry) { return entry.contains("pred_text"); };
    const bool decoded =
        format == TranscriptFormat::kJson && std::ranges::any_of(entries, is_decoded);
    const char* field = decoded ? "pred_text" : "text";
    if (decoded && entries[0].contains("text")) {
      info("{}: reading pred_text; --input-format=nemo-text would read text", name_);
    }
    std::vector<std::string> paths;
    for (const Json& entry : entries) {
      paths.push_back(text(member(entry, "audio_filepath")));
      if (paths.back().empty() || !entry.contains(field)) {
        expected(fmt::format("NeMo's audio_filepath and {}", field), entry);
      }
    }
    const std::vector<std::string> keys = keys_of_audio(paths);
    ParsedText result;
    TrackIndex index(result.tracks);
    std::set<std::pair<std::string, double>> seen;
    for (std::size_t i = 0; i < entries.size(); ++i) {
      const Json& entry = entries[i];
      const double offset = number(member(entry, "offset")).value_or(0);
      if (!seen.emplace(keys[i], offset).second) fail("{}: {} is listed twice", name_, paths[i]);
      TextSegment part{.speaker = text(member(entry, "speaker")),
                       .words = words(entry[field], decoded ? member(entry, "word") : Json())};
      if (const auto duration = number(member(entry, "duration"))) {
        part.time = {offset, offset + *duration};
      }
      for (WrittenWord& word : part.words) {
        if (word.time) word.time = {offset + word.time->begin, offset + word.time->end};
      }
      const std::size_t track = index.find(keys[i], "");
      result.tracks[track].segments.push_back(std::move(part));
    }
    for (TextTrack& track : result.tracks) sort_segments(track.segments);
    return result;
  }

  WrittenWords own_words(const Json& objects) const {
    WrittenWords result;
    for (const Json& object : list(objects)) {
      if (const Json& choices = member(object, "alternatives"); !list(choices).empty()) {
        result.push_back({.time = time_of(object)});
        for (const Json& choice : choices) result.back().alternatives.push_back(own_words(choice));
        continue;
      }
      for (WrittenWord& word : join_pieces({piece(object)})) {
        word.optional = member(object, "optional") == true && nist_word(word.text).optional;
        result.push_back(std::move(word));
      }
    }
    return result;
  }

  TextTrack own_track(const Json& object) const {
    TextTrack track{.recording = without_blanks(text(member(object, "recording"))),
                    .channel = without_blanks(text(member(object, "channel"))),
                    .duration = number(member(object, "duration"))};
    if (track.recording.empty()) expected("a track with a recording", object);
    for (const Json& part : list(member(object, "segments"))) {
      TextSegment& added = track.segments.emplace_back();
      added = {.time = time_of(part),
               .speaker = text(member(part, "speaker")),
               .ignored = member(part, "ignored") == true,
               .words = own_words(member(part, "words"))};
      for (const Json& label : list(member(part, "labels"))) added.labels.push_back(text(label));
    }
    for (const Json& phone : list(member(object, "phones"))) {
      const std::optional<TimeSpan> time = time_of(phone);
      if (!time) expected("a phone with times", phone);
      track.phones.push_back({text(member(phone, "phone")), *time});
    }
    return track;
  }

  ParsedText own(const Json::array_t& documents) const {
    ParsedText result;
    for (const Json& document : documents) {
      const Json& version = member(document, "version");
      if (!version.is_number_unsigned() || version == 0) expected("a version", version);
      if (version > kTranscriptJsonVersion) {
        fail("{}: version {} of the JSON transcript is newer than this release of Quorum knows",
             name_, version.dump());
      }
      for (const Json& label : list(member(document, "labels"))) {
        result.labels.push_back({text(member(label, "id")), text(member(label, "heading")),
                                 text(member(label, "description"))});
      }
      for (const Json& track : list(member(document, "tracks"))) {
        result.tracks.push_back(own_track(track));
      }
    }
    return result;
  }

  std::string name_;
  bool has_raw_bytes_;
};

}  // namespace

ParsedText parse_json(std::string bytes, const std::string& name, TranscriptFormat format) {
  const bool has_raw_bytes = !is_valid_utf8(bytes);
  if (has_raw_bytes) {
    if (bytes.find("\"transcription\"") == bytes.npos) {
      fail("{}: the JSON is not valid UTF-8; if it is in a legacy encoding, convert it", name);
    }
    bytes = bytes_as_characters(bytes);
  }
  Json::array_t values;
  for (const JsonValueText& source : split_json_values(bytes, name)) {
    Json value;
    try {
      value = Json::parse(source.text);
    } catch (const Json::exception& error) {
      const std::string_view cause = error.what();
      fail("{}: invalid JSON in the value that begins on line {}:{}", name, source.line,
           cause.substr(cause.find(']') + 1, 200));
    }
    if (value.is_array()) {
      for (Json& element : value) values.push_back(std::move(element));
    } else {
      values.push_back(std::move(value));
    }
  }
  return JsonParser(name, has_raw_bytes).parse(values, format);
}

}  // namespace quorum
