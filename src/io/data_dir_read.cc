// Reading a data directory, and reconciling its files with one another.
#include <fmt/format.h>

#include <cmath>
#include <filesystem>

#include "io/data_dir.h"
#include "io/data_dir_files.h"
#include "io/problems.h"
#include "io/transcript_format.h"

namespace quorum {
namespace {

template <class Value>
using ByKey = std::map<std::string, Value>;

/// Each line's key with `parse(reader)`. The keys of lines that are refused go into `refused`.
template <class Parse>
auto read_by_key(const std::string& name, Parse parse, Problems& problems,
                 std::set<std::string>& refused) {
  ByKey<std::invoke_result_t<Parse, TextReader&>> values;
  ByKey<int> line_of;
  const auto add = [&](const TextReader& reader) {
    const auto [first, is_new] = line_of.emplace(reader.words()[0], reader.line_number());
    if (!is_new) reader.reject("the key {} is already on line {}", first->first, first->second);
    values.emplace(first->first, parse(reader));
  };
  const bool whole = problems.for_each_line(
      name, add, [&](std::string_view line) { refused.emplace(split_words(line)[0]); });
  return whole ? std::optional(std::move(values)) : std::nullopt;
}

/// A broken link does exist, and is an error to read.
bool is_present(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::exists(std::filesystem::symlink_status(path, ignored));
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
  if (reader.words().size() != 4 && reader.words().size() != 5) {
    reader.reject(
        "expected an utterance, a recording, a start and an end, and perhaps a channel; found '{}'",
        excerpt(reader.line()));
  }
  Segment segment{reader.number<double>(2, "a start in seconds"),
                  reader.number<double>(3, "an end in seconds")};
  if (reader.words().size() == 5) {
    const std::optional<int> channel = parse_channel(reader.words()[4]);
    if (!channel)
      reader.reject("expected a channel, 0, 1, A or B, found '{}'", excerpt(reader.words()[4]));
    segment.channel = *channel;
  }
  const bool ordered = segment.end >= segment.start || segment.end == Segment::kToTheEnd;
  if (!(segment.start >= 0 && ordered && std::isfinite(segment.start + segment.end))) {
    reader.reject("a segment cannot run from {} to {} seconds", segment.start, segment.end);
  }
  return {.recording = std::string(reader.words()[1]), .segment = segment};
}

class DataDirReader {
 public:
  DataDirReader(const std::string& folder, Problems& problems)
      : folder_(folder), problems_(problems) {}

  DataDir read() {
    read_audio_files();
    problems_.attempt(folder_ / "text", [this] { require_kaldi_text(folder_ / "text"); });
    const auto text = read_file("text", parse_words);
    const auto speakers = read_speakers();
    const auto durations = read_file("utt2dur", parse_duration);

    KeyedLines described = text.value_or(KeyedLines());
    if (speakers) described.insert(speakers->begin(), speakers->end());
    std::vector<std::string> without_audio;
    for (const auto& [id, line] : described) {
      if (!data_.utterances.empty() && !data_.utterances.contains(id)) without_audio.push_back(id);
    }
    leave_out("wav.scp", [&](const std::string& id) {
      return !data_.recordings.contains(data_.utterances.at(id).recording);
    });
    if (text) leave_out("text", [&](const std::string& id) { return !text->contains(id); });
    if (speakers) leave_out("utt2spk", [&](const auto& id) { return !speakers->contains(id); });
    list_left_out(without_audio, "with no audio");

    for (auto& [id, utterance] : data_.utterances) {
      utterance.speaker = speakers && speakers->contains(id) ? speakers->at(id) : id;
      if (text && text->contains(id)) utterance.text = text->at(id);
      if (durations && durations->contains(id)) utterance.duration = durations->at(id);
    }
    read_extras();
    return std::move(data_);
  }

 private:
  /// Nothing if the file does not exist, or cannot be read.
  template <class Parse>
  std::optional<ByKey<std::invoke_result_t<Parse, TextReader&>>> read_file(const std::string& name,
                                                                           Parse parse) {
    if (!is_present(folder_ / name)) return std::nullopt;
    return read_by_key(folder_ / name, parse, problems_, refused_);
  }

  void reject(const std::filesystem::path& path, std::string_view cause) {
    problems_.error(path, fmt::format("{}: {}", path.string(), cause));
  }

  void read_audio_files() {
    if (!is_present(folder_ / "wav.scp"))
      reject(folder_, "not a data directory: it has no wav.scp");
    auto recordings = read_file("wav.scp", [this](const TextReader& reader) {
      if (reader.words().size() < 2) {
        reader.reject("expected a key and then a path or command, found '{}'",
                      excerpt(reader.line()));
      }
      return locate_audio(std::string(reader.rest(1)), folder_);
    });
    auto segments = read_file("segments", parse_segment);
    if (!recordings) return;
    data_.recordings = std::move(*recordings);
    if (segments) {
      data_.utterances = std::move(*segments);
    } else {
      for (const auto& [id, audio] : data_.recordings) data_.utterances[id].recording = id;
    }
    if (data_.utterances.empty() && refused_.empty()) {
      reject(folder_ / (segments ? "segments" : "wav.scp"), "the file is empty");
    }
  }

  std::optional<KeyedLines> read_speakers() {
    if (is_present(folder_ / "utt2spk")) return read_file("utt2spk", parse_speaker);
    KeyedLines speakers;
    const auto invert = [&speakers](const TextReader& reader) {
      for (const std::string_view id : split_words(reader.rest(1))) {
        if (!speakers.emplace(id, reader.words()[0]).second) reader.reject("{} appears twice", id);
      }
      return true;
    };
    if (!read_file("spk2utt", invert)) return std::nullopt;
    return speakers;
  }

  void read_extras() {
    std::set<std::string> names;
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(folder_, absent)) {
      const std::string name = entry.path().filename();
      if (is_extra_file(name) && entry.is_regular_file()) names.insert(name);
    }
    for (const std::string& name : names) {
      data_.extras[name] = read_file(name, parse_words).value_or(KeyedLines());
    }
  }

  /// An utterance whose line was refused has been named already.
  void list_left_out(std::vector<std::string> ids, std::string_view cause) {
    std::erase_if(ids, [this](const std::string& id) { return refused_.contains(id); });
    if (ids.empty()) return;
    problems_.warning(folder_, fmt::format("{}: {} left out, {}: {}", folder_.string(), ids.size(),
                                           cause, fmt::join(ids, " ")));
  }

  /// Leaves out the utterances for which `lacks(id)`. If that is all, the file is at fault.
  template <class Lacks>
  void leave_out(std::string_view file, Lacks lacks) {
    std::vector<std::string> ids;
    for (const auto& [id, utterance] : data_.utterances) {
      if (lacks(id)) ids.push_back(id);
    }
    if (!ids.empty() && ids.size() == data_.utterances.size() && !refused_.contains(ids[0])) {
      reject(folder_ / file,
             fmt::format("it matches no utterance; {} was expected, for one", ids[0]));
      if (file != "wav.scp") return;  // The audio can still be checked.
    } else {
      list_left_out(ids, fmt::format("with no line in {}", file));
    }
    for (const std::string& id : ids) data_.utterances.erase(id);
  }

  std::filesystem::path folder_;
  Problems& problems_;
  std::set<std::string> refused_;
  DataDir data_;
};

}  // namespace

std::optional<int> parse_channel(std::string_view text) {
  constexpr int kMostChannels = 1024;
  if (text == "A" || text == "a") return 0;
  if (text == "B" || text == "b") return 1;
  const std::optional<int> number = parse_number<int>(text);
  return number >= 0 && number < kMostChannels ? number : std::nullopt;
}

std::map<std::string, Utterance> read_segments(const std::string& name) {
  Problems problems;
  std::set<std::string> refused;
  return *read_by_key(name, parse_segment, problems, refused);
}

std::set<std::string> read_keys(const std::string& name) {
  std::set<std::string> keys;
  for (TextReader reader(name); reader.next();) keys.emplace(reader.words()[0]);
  return keys;
}

DataDir read_data_dir(const std::string& folder, Problems& problems) {
  return DataDirReader(folder, problems).read();
}

DataDir DataDir::read(const std::string& folder) {
  Problems problems;
  return read_data_dir(folder, problems);
}

}  // namespace quorum
