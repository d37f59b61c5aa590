#include <algorithm>

#include "audio/audio_names.h"
#include "import/import_rules.h"
#include "import/timed_transcripts.h"
#include "text/format/file_names.h"
#include "text/format/inputs.h"

namespace quorum {
namespace {

/// The transcripts that one folder holds.
class FolderTranscripts {
 public:
  FolderTranscripts(const ImportPath& folder, const TranscriptReading& reading, Problems& problems)
      : reading_(reading), problems_(problems) {
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      const std::string name = entry.path().filename();
      if (name.starts_with('.') || !is_valid_utf8(name) || !is_file_at(entry.path())) continue;
      if (name.ends_with(".trans.txt")) {
        lists_.push_back(entry.path());
      } else if (has_text_extension(name) || format_of_extension(name) != TranscriptFormat::kAuto) {
        beside_[key_of_transcript_file(name)].push_back(entry.path());
      }
    }
  }

  /// The channels of a recording, or none if it has no transcript.
  std::vector<TextTrack> of(const ImportPath& audio) {
    for (const ImportPath& name : {audio.stem(), audio.filename()}) {
      const auto found = beside_.find(without_blanks(name.native()));
      if (found != beside_.end()) return read_beside(found->second, found->first);
    }
    if (!listed_) listed_ = read_lists();
    const auto found = listed_->find(audio.stem());
    return found == listed_->end() ? std::vector<TextTrack>() : found->second;
  }

 private:
  using TracksByRecording = std::map<std::string, std::vector<TextTrack>>;

  /// Plain text comes first, since it is what people correct.
  std::vector<TextTrack> read_beside(const std::vector<std::string>& paths,
                                     const std::string& key) {
    const std::string path = std::ranges::min(paths, {}, [](const std::string& name) {
      const TranscriptFormat format = format_of_extension(name);
      return std::tuple(format != TranscriptFormat::kAuto, -richness(format),
                        name.ends_with(".lab"), name);
    });
    std::vector<TextTrack> tracks =
        read_file_of_folder(path, TranscriptFormat::kAuto, reading_).text.tracks;
    std::erase_if(tracks, [&](const TextTrack& track) { return track.recording != key; });
    if (tracks.empty()) fail("{}: it has other recordings, but not {}", path, key);
    return tracks;
  }

  /// Files with keys may hold all the recordings of their folder, as LibriSpeech's *.trans.txt do.
  TracksByRecording read_lists() {
    for (const auto& [key, paths] : beside_) {
      for (const std::string& path : paths) {
        using enum TranscriptFormat;
        const TranscriptFormat format = format_of_extension(path);
        if (format == kStm || format == kTrn || format == kCtm) lists_.push_back(path);
      }
    }
    std::ranges::sort(lists_);
    TracksByRecording listed;
    std::map<std::string, std::string> list_of;
    for (const std::string& path : lists_) {
      problems_.attempt(path, [&] {
        const auto format =
            path.ends_with(".txt") ? TranscriptFormat::kKaldi : TranscriptFormat::kAuto;
        TranscriptFile file = TranscriptFile::open(path, format, reading_);
        for (TextTrack& track : file.parse(reading_).tracks) {
          const std::string name(without_audio_extension(track.recording));
          const std::string& first = list_of.emplace(name, path).first->second;
          if (first != path) fail("{} has two transcripts, in {} and {}", name, first, path);
          listed[name].push_back(std::move(track));
        }
      });
    }
    return listed;
  }

  const TranscriptReading& reading_;
  Problems& problems_;
  std::map<std::string, std::vector<std::string>> beside_;
  std::vector<std::string> lists_;
  std::optional<TracksByRecording> listed_;
};

class FolderImporter {
 public:
  FolderImporter(const std::string& folder, const ImportOptions& options, Problems& problems)
      : root_(std::filesystem::canonical(folder)), options_(options), problems_(problems) {}

  DataDir run() {
    const std::vector<std::string> files = audio_files_in(root_);
    if (files.empty()) fail("{}: there is no audio file in it", root_.string());
    for (const std::string& file : files) problems_.attempt(root_, [&] { add(file); });
    if (data_.utterances.empty() && problems_.num_errors() == 0) {
      fail("{}: no audio has a transcript beside it; segment-audio takes audio alone",
           root_.string());
    }
    return std::move(data_);
  }

 private:
  void add(const ImportPath& audio) {
    if (!is_valid_utf8(audio.native()) ||
        audio.native().find_first_of("\r\n") != std::string::npos) {
      fail("{}: the name is not one line of UTF-8; rename the file", excerpt(audio.native()));
    }
    const ImportPath folder = audio.parent_path();
    const std::vector<TextTrack> tracks =
        folders_.try_emplace(folder, folder, options_.reading, problems_).first->second.of(audio);
    if (tracks.empty()) {
      return problems_.warning("audio without a transcript",
                               fmt::format("{}: left out: there is no {}.txt beside it",
                                           audio.string(), audio.stem().string()));
    }
    const ImportPath relative = audio.lexically_relative(root_);
    const std::string recording = key_of_path(relative);
    if (const auto [first, is_new] = data_.recordings.emplace(recording, audio); !is_new) {
      fail("{} and {} would both be called {}; rename one", first->second, audio.string(),
           recording);
    }
    for (const WrittenUtterance& utterance : utterances_of(tracks)) add(utterance, relative);
  }

  void add(const WrittenUtterance& written, const ImportPath& relative) {
    const std::string recording = key_of_path(relative);
    const std::optional<Segment>& segment = written.segment;
    if (segment && segment->end == segment->start) {
      return problems_.warning(
          "segments without length",
          fmt::format("{}: left out: '{}' at {} seconds has no length", relative.string(),
                      excerpt(written.written), segment->start));
    }
    const std::string name = segment ? id_of_segment(recording, *segment) : recording;
    std::string id = name;  // Two people may speak in one subtitle.
    for (int n = 2; data_.utterances.contains(id); ++n) id = fmt::format("{}-{}", name, n);

    std::string speaker = speaker_of_path(relative, options_);
    if (!written.speaker.empty()) {
      speaker =
          (is_local_label(written.speaker) ? recording + "-" : "") + safe_key(written.speaker);
    } else if (speaker.empty()) {
      const bool apart = !segment || options_.speaker == ImportOptions::Speaker::kUtterance;
      speaker = apart ? id : id_of_segment(recording, {.channel = segment->channel});
    }
    data_.utterances[id] = {.speaker = speaker, .recording = recording, .segment = segment};
    set_imported_text(data_, id, written.written, options_);
  }

  ImportPath root_;
  const ImportOptions& options_;
  Problems& problems_;
  std::map<ImportPath, FolderTranscripts> folders_;
  DataDir data_;
};

}  // namespace

DataDir import_folder(const std::string& folder, const ImportOptions& options, Problems& problems) {
  return FolderImporter(folder, options, problems).run();
}

}  // namespace quorum
