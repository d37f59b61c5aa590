// A folder with a file for each recording.
#include <algorithm>
#include <filesystem>
#include <functional>
#include <span>

#include "base/log.h"
#include "text/format/file_names.h"
#include "text/format/inputs.h"
#include "text/transcripts.h"

namespace quorum {
namespace {

bool is_named_as(const std::string& path, TranscriptFormat format) {
  using enum TranscriptFormat;
  if (format == kKaldi || format == kPlain) return has_text_extension(path);
  return format_of_extension(path) == (format == kNemoText ? kJson : format);
}

/// The paths of the transcripts, under their keys. A format that is given chooses among them.
std::map<std::string, std::vector<std::string>> list_transcripts(const std::string& folder,
                                                                 TranscriptFormat given) {
  std::map<std::string, std::vector<std::string>> paths;
  std::map<std::string, std::string> others;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    const std::string path = entry.path(), name = entry.path().filename();
    if (name.starts_with('.')) continue;
    const bool readable =
        has_text_extension(name) || format_of_extension(name) != TranscriptFormat::kAuto;
    if (std::error_code ignored; readable && !entry.is_directory(ignored)) {
      paths[key_of_transcript_file(path)].push_back(path);
    } else {
      others.emplace(excerpt(name), is_valid_utf8(name) ? key_of_transcript_file(name) : "");
    }
  }
  if (error) fail("{}: cannot read: {}", folder, error.message());
  if (paths.empty()) {
    fail(
        "{}: the folder has no file that ends in .txt, .lab, .ctm, .trn, .stm, .nlp, .srt, .vtt, "
        ".TextGrid or .json",
        folder);
  }
  std::vector<std::string> left_out;
  for (const auto& [name, key] : others) {
    if (!paths.contains(key)) left_out.push_back(name);
  }
  if (!left_out.empty()) {
    warn("{}: left out what is not named as a transcript: {}", folder, list_keys(left_out));
  }
  for (auto& [key, group] : paths) {
    const auto is_given = [&](const std::string& path) { return is_named_as(path, given); };
    if (given != TranscriptFormat::kAuto && std::ranges::any_of(group, is_given)) {
      std::erase_if(group, std::not_fn(is_given));
    }
    std::ranges::sort(group);
  }
  return paths;
}

/// In a folder, text is plain unless it begins with its own name, or has lines that all have ids.
TranscriptFormat format_of_text_in_folder(const TranscriptFile& file) {
  const auto first_word = [](std::string_view line) {
    return line.substr(0, std::ranges::find_if(line, is_blank) - line.begin());
  };
  const std::vector<std::string>& lines = file.first_lines;
  const bool keyed = !lines.empty() && std::ranges::all_of(lines, [&](const std::string& line) {
    const std::string_view word = first_word(line);
    return looks_like_id(word) && word.size() > 1 && !parse_number<double>(word) &&
           (lines.size() > 1 || word == file.key);
  });
  return keyed ? TranscriptFormat::kKaldi : TranscriptFormat::kPlain;
}

std::string letters_of(const ParsedText& text) {
  std::string letters;
  for (const TextTrack& track : text.tracks) {
    for (const WrittenWord& word : track.words()) letters += word.text;
  }
  return letters;
}

bool has_any_word(const TextTrack& track) {
  return std::ranges::any_of(track.segments, [](const TextSegment& s) { return !s.words.empty(); });
}

/// Whisper writes a recording in several formats. If they say the same, the richest is taken.
TranscriptInput read_one_of(const std::vector<std::string>& paths, TranscriptFormat given,
                            const TranscriptReading& reading) {
  TranscriptInput best = read_file_of_folder(paths[0], given, reading);
  for (const std::string& path : std::span(paths).subspan(1)) {
    TranscriptInput other = read_file_of_folder(path, given, reading);
    if (letters_of(other.text) != letters_of(best.text)) {
      fail("{} and {} are of one recording but differ; remove one, or choose with --input-format",
           best.name, path);
    }
    if (richness(other.format) > richness(best.format)) best = std::move(other);
  }
  return best;
}

}  // namespace

bool has_text_extension(std::string_view path) {
  if (path.ends_with(".gz")) path.remove_suffix(3);
  const std::string name = ascii_lowered(path);
  return name.ends_with(".txt") || name.ends_with(".lab");
}

int richness(TranscriptFormat format) {
  using enum TranscriptFormat;
  const auto order = {kSrt, kVtt, kStm, kNlp, kCtm, kTextGrid, kJson};
  const auto* place = std::ranges::find(order, format);
  return place == order.end() ? -1 : static_cast<int>(place - order.begin());
}

TranscriptInput read_file_of_folder(const std::string& path, TranscriptFormat given,
                                    const TranscriptReading& reading) {
  TranscriptReading own = reading;
  own.usual = TranscriptFormat::kKaldi;
  TranscriptFile file = TranscriptFile::open(path, given, own);
  if (file.format == TranscriptFormat::kAuto) file.format = format_of_text_in_folder(file);
  TranscriptInput input{path, file.format, false, file.parse(own)};

  // Recognisers often put one name, such as `audio`, in every file that they write.
  std::vector<TextTrack>& tracks = input.text.tracks;
  if (tracks.empty()) tracks.push_back({file.key});
  const bool one_recording = std::ranges::all_of(
      tracks, [&](const TextTrack& track) { return track.recording == tracks[0].recording; });
  if (one_recording && file.key != tracks[0].recording + "-" + tracks[0].channel) {
    for (TextTrack& track : tracks) track.recording = file.key;
  }
  return input;
}

TranscriptInput read_transcript_folder(const std::string& folder, TranscriptFormat given,
                                       const TranscriptReading& reading) {
  TranscriptInput all{.name = folder, .is_folder = true};
  std::map<std::pair<std::string, std::string>, std::string> file_of;
  std::vector<std::string> empty;
  for (const auto& [key, paths] : list_transcripts(folder, given)) {
    TranscriptInput file = read_one_of(paths, given, reading);
    if (!std::ranges::any_of(file.text.tracks, has_any_word)) empty.push_back(key);
    if (all.format == TranscriptFormat::kAuto) all.format = file.format;
    for (TextTrack& track : file.text.tracks) {
      const auto [first, is_new] = file_of.try_emplace({track.recording, track.channel}, file.name);
      if (!is_new) fail("{} is in both {} and {}", track.recording, first->second, file.name);
      all.text.tracks.push_back(std::move(track));
    }
    for (const LabelDefinition& label : file.text.labels) {
      if (std::ranges::count(all.text.labels, label) == 0) all.text.labels.push_back(label);
    }
  }
  if (!empty.empty()) warn("{}: no words for {}", folder, list_keys(empty));
  return all;
}

}  // namespace quorum
