#include "io/data_dir.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <deque>
#include <filesystem>

#include "base/text.h"
#include "io/input.h"
#include "io/output.h"

namespace quorum {
namespace {

using DataFiles = std::map<std::string, KeyedLines>;

/// The key under which the extra file `name` describes an utterance.
const std::string& extra_key(const std::string& name, const std::string& id,
                             const Utterance& utterance) {
  if (name.starts_with("utt2")) return id;
  return name.starts_with("spk2") ? utterance.speaker : utterance.recording;
}

DataFiles files_of(const DataDir& data) {
  const bool segmented = std::ranges::any_of(data.utterances, [](const auto& entry) {
    return entry.second.segment || entry.second.recording != entry.first;
  });
  DataFiles files = data.extras;
  for (const auto& [id, audio] : data.recordings) files["wav.scp"][id] = locate_audio(audio, ".");
  for (const auto& [id, utterance] : data.utterances) {
    files["utt2spk"][id] = utterance.speaker;
    if (utterance.text) files["text"][id] = *utterance.text;
    if (utterance.duration) files["utt2dur"][id] = fmt::format("{:.9g}", *utterance.duration);
    if (!segmented) continue;
    const Segment segment = utterance.segment.value_or(Segment{});
    files["segments"][id] =
        fmt::format("{} {:.12g} {:.12g}", utterance.recording, segment.start, segment.end);
    if (segment.channel != Segment::kAnyChannel)
      files["segments"][id] += fmt::format(" {}", segment.channel);
  }
  for (const auto& [speaker, ids] : data.speakers()) {
    files["spk2utt"][speaker] = fmt::to_string(fmt::join(ids, " "));
  }
  return files;
}

void write_keyed_lines(const KeyedLines& lines, const std::string& path, Output& output) {
  for (const auto& [key, value] : lines) {
    if (key.empty() || std::ranges::any_of(key, is_blank) || !is_valid_utf8(key)) {
      fail("{}: '{}' cannot be a key", path, excerpt(key));
    }
    if (value.find_first_of("\r\n") != value.npos || !is_valid_utf8(value)) {
      fail("{}: {}: '{}' is not one line of UTF-8", path, key, excerpt(value));
    }
    output.print("{}{}{}\n", key, value.empty() ? "" : " ", value);
  }
  output.flush();
}

/// An old segments or text would silently change the meaning of the new files.
void remove_stale_files(const std::string& folder, const DataFiles& fresh) {
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    const bool ours =
        name == "segments" || name == "text" || name == "utt2dur" || is_extra_file(name);
    if (ours && !fresh.contains(name)) std::filesystem::remove(entry.path());
  }
}

}  // namespace

void DataDir::write(const std::string& folder) const {
  if (utterances.empty()) fail("{}: there are no utterances to write", folder);
  std::vector<std::string> ids;
  ids.reserve(utterances.size());
  for (const auto& [id, utterance] : utterances) ids.push_back(id);
  const DataFiles files = files_of(subset(ids));

  make_folder(folder);
  std::deque<Output> outputs;
  for (const auto& [name, lines] : files) {
    const std::string path = std::filesystem::absolute(folder) / name;
    write_keyed_lines(lines, path, outputs.emplace_back(path));
  }
  remove_stale_files(folder, files);
  for (Output& output : outputs) output.commit();  // wav.scp sorts last, so it marks a whole one.
}

Utterance& DataDir::add(const std::string& id, const std::string& speaker, const std::string& audio,
                        std::optional<std::string> text) {
  if (utterances.contains(id) || !recordings.emplace(id, audio).second) {
    fail("{}: the utterance id {} is already taken", audio, id);
  }
  return utterances[id] = {.speaker = speaker, .recording = id, .text = std::move(text)};
}

std::map<std::string, std::vector<std::string>> DataDir::speakers() const {
  std::map<std::string, std::vector<std::string>> result;
  for (const auto& [id, utterance] : utterances) result[utterance.speaker].push_back(id);
  return result;
}

DataDir DataDir::subset(const std::vector<std::string>& ids) const {
  DataDir part;
  for (const std::string& id : ids) {
    const Utterance& utterance = part.utterances[id] = utterances.at(id);
    const auto audio = recordings.find(utterance.recording);
    if (audio == recordings.end()) fail("{}: there is no recording {}", id, utterance.recording);
    part.recordings.insert(*audio);
    for (const auto& [name, lines] : extras) {
      const auto line = lines.find(extra_key(name, id, utterance));
      if (line != lines.end()) part.extras[name].insert(*line);
    }
  }
  return part;
}

bool is_command(const std::string& audio) {
  return audio.ends_with('|') && access(audio.c_str(), F_OK) != 0;
}

std::string locate_audio(const std::string& audio, const std::string& folder) {
  if (audio.starts_with('/') || is_command(audio)) return audio;
  const auto found_in = [&audio](const std::filesystem::path& base) {
    return access((base / audio).c_str(), F_OK) == 0 ||
           access((base / split_offset(audio).path).c_str(), F_OK) == 0;
  };
  const bool in_folder = found_in(folder) || !found_in(".");
  const std::string base = std::filesystem::weakly_canonical(
      std::filesystem::absolute(in_folder && !folder.empty() ? folder : "."));
  return std::filesystem::path(base) / (audio.starts_with("./") ? audio.substr(2) : audio);
}

bool is_extra_file(const std::string& name) {
  // utt2num_frames describes features, not audio. Dots and tildes mark backups.
  for (const char* other : {"utt2spk", "spk2utt", "utt2dur", "utt2num_frames"}) {
    if (name == other) return false;
  }
  return (name.starts_with("utt2") || name.starts_with("spk2") || name.starts_with("reco2")) &&
         name.find_first_of(".~ ") == name.npos;
}

void make_folder(const std::string& folder) {
  std::error_code fault;
  std::filesystem::create_directories(folder, fault);
  if (fault) fail("{}: cannot make the folder: {}", folder, fault.message());
}

}  // namespace quorum
