// Reading a data directory, and reconciling its files with one another.
#include <fmt/format.h>

#include <cmath>
#include <filesystem>

#include "base/log.h"
#include "io/data_dir.h"
#include "io/data_dir_files.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

template <class Value>
using ByKey = std::map<std::string, Value>;

/// Each line's key with `parse(reader)`.
template <class Parse>
auto read_by_key(const std::string& name, Parse parse) {
  ByKey<std::invoke_result_t<Parse, TextReader&>> values;
  ByKey<int> line_of;
  for (TextReader reader(name); reader.next();) {
    const auto [first, is_new] = line_of.emplace(reader.words()[0], reader.line_number());
    if (!is_new) reader.reject("the key {} is already on line {}", first->first, first->second);
    values.emplace(first->first, parse(reader));
  }
  return values;
}

/// The same, or nothing if the file does not exist. A broken link does exist, and is an error.
template <class Parse>
auto read_data_file(const std::filesystem::path& path, Parse parse) {
  const bool exists = std::filesystem::exists(std::filesystem::symlink_status(path));
  return exists ? std::optional(read_by_key(path, parse)) : std::nullopt;
}

std::string parse_words(const TextReader& reader) {
  return fmt::to_string(fmt::join(reader.words().begin() + 1, reader.words().end(), " "));
}

std::string parse_speaker(const TextReader& reader) {
  if (reader.words().size() != 2) {
    reader.reject("expected an utterance and a speaker, found '{}'", excerpt(reader.line()));
  }
  return std::string(reader.words()[1]);
}

double parse_duration(const TextReader& reader) {
  const auto seconds = reader.number<double>(1, "a duration in seconds");
  if (!std::isfinite(seconds) || seconds < 0) reader.reject("a duration of {} seconds", seconds);
  return seconds;
}

Utterance parse_segment(const TextReader& reader) {
  if (reader.words().size() != 4) {
    reader.reject("expected an utterance, a recording, a start and an end, found '{}'",
                  excerpt(reader.line()));
  }
  const Segment segment{reader.number<double>(2, "a start in seconds"),
                        reader.number<double>(3, "an end in seconds")};
  const bool ordered = segment.end >= segment.start || segment.end == Segment::kToTheEnd;
  if (!(segment.start >= 0 && ordered && std::isfinite(segment.start + segment.end))) {
    reader.reject("a segment cannot run from {} to {} seconds", segment.start, segment.end);
  }
  return {.recording = std::string(reader.words()[1]), .segment = segment};
}

std::optional<KeyedLines> read_speakers(const std::filesystem::path& folder) {
  if (auto speakers = read_data_file(folder / "utt2spk", parse_speaker)) return speakers;
  KeyedLines speakers;
  const auto invert = [&speakers](const TextReader& reader) {
    for (const std::string_view id : split_words(reader.rest(1))) {
      if (!speakers.emplace(id, reader.words()[0]).second) reader.reject("{} appears twice", id);
    }
    return true;
  };
  if (!read_data_file(folder / "spk2utt", invert)) return std::nullopt;
  return speakers;
}

void list_left_out(const std::string& folder, const std::vector<std::string>& ids,
                   std::string_view cause) {
  if (ids.empty()) return;
  warn("{}: {} left out, {}: {}", folder, ids.size(), cause, fmt::join(ids, " "));
}

/// Leaves out the utterances for which `lacks(id, utterance)`.
template <class Lacks>
void leave_out(DataDir& data, const std::string& folder, std::string_view file, Lacks lacks) {
  std::vector<std::string> ids;
  for (const auto& [id, utterance] : data.utterances) {
    if (lacks(id, utterance)) ids.push_back(id);
  }
  if (ids.size() == data.utterances.size()) {
    fail("{}/{}: it matches no utterance; {} was expected, for one", folder, file, ids.front());
  }
  list_left_out(folder, ids, fmt::format("with no line in {}", file));
  for (const std::string& id : ids) data.utterances.erase(id);
}

DataDir read_audio_files(const std::filesystem::path& folder) {
  auto recordings = read_data_file(folder / "wav.scp", [&folder](const TextReader& reader) {
    if (reader.words().size() < 2) {
      reader.reject("expected a key and then a path or command, found '{}'",
                    excerpt(reader.line()));
    }
    return locate_audio(std::string(reader.rest(1)), folder);
  });
  if (!recordings) fail("{}: not a data directory: it has no wav.scp", folder.string());
  DataDir data{.recordings = std::move(*recordings)};
  auto segments = read_data_file(folder / "segments", parse_segment);
  if (segments) {
    data.utterances = std::move(*segments);
  } else {
    for (const auto& [id, audio] : data.recordings) data.utterances[id].recording = id;
  }
  if (data.utterances.empty()) {
    fail("{}/{}: the file is empty", folder.string(), segments ? "segments" : "wav.scp");
  }
  return data;
}

}  // namespace

std::map<std::string, Utterance> read_segments(const std::string& name) {
  return read_by_key(name, parse_segment);
}

std::set<std::string> read_keys(const std::string& name) {
  std::set<std::string> keys;
  for (TextReader reader(name); reader.next();) keys.emplace(reader.words()[0]);
  return keys;
}

DataDir DataDir::read(const std::string& folder) {
  const std::filesystem::path root = folder;
  DataDir data = read_audio_files(root);
  const auto text = read_data_file(root / "text", parse_words);
  const auto speakers = read_speakers(root);
  const auto durations = read_data_file(root / "utt2dur", parse_duration);

  KeyedLines described = text.value_or(KeyedLines());
  if (speakers) described.insert(speakers->begin(), speakers->end());
  std::vector<std::string> without_audio;
  for (const auto& [id, line] : described) {
    if (!data.utterances.contains(id)) without_audio.push_back(id);
  }
  leave_out(data, folder, "wav.scp", [&](const std::string&, const Utterance& utterance) {
    return !data.recordings.contains(utterance.recording);
  });
  leave_out(data, folder, "text",
            [&](const std::string& id, const Utterance&) { return text && !text->contains(id); });
  leave_out(data, folder, "utt2spk", [&](const std::string& id, const Utterance&) {
    return speakers && !speakers->contains(id);
  });
  list_left_out(folder, without_audio, "with no audio");

  for (auto& [id, utterance] : data.utterances) {
    utterance.speaker = speakers ? speakers->at(id) : id;
    if (text) utterance.text = text->at(id);
    if (durations && durations->contains(id)) utterance.duration = durations->at(id);
  }
  for (const auto& entry : std::filesystem::directory_iterator(root)) {
    const std::string name = entry.path().filename();
    if (!is_extra_file(name) || !entry.is_regular_file()) continue;
    data.extras[name] = read_by_key(entry.path(), parse_words);
  }
  return data;
}

}  // namespace quorum
