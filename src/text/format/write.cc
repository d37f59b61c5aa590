#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <span>

#include "io/data_dir.h"
#include "io/output.h"
#include "io/table.h"
#include "text/format/file_names.h"
#include "text/format/printers.h"
#include "text/formats.h"

namespace quorum {
namespace {

using KeyedTrack = std::pair<const std::string, TextTrack>;

bool names_folder(std::string_view name) {
  return name.ends_with('/') && !trim(name).starts_with('|');
}

bool holds_one_track(TranscriptFormat format) {
  using enum TranscriptFormat;
  return format == kPlain || format == kNlp || format == kSrt || format == kVtt ||
         format == kTextGrid;
}

bool needs_times(TranscriptFormat format) {
  using enum TranscriptFormat;
  return format == kCtm || format == kStm || format == kSrt || format == kVtt ||
         format == kTextGrid;
}

std::string print_track(const std::string& key, const TextTrack& track, TranscriptFormat format,
                        const TranscriptWriting& writing) {
  switch (format) {
    using enum TranscriptFormat;
    case kPlain:
      return print_plain_text(track, writing.name_speakers);
    case kCtm:
      return print_ctm(track);
    case kTrn:
      return print_trn(key, track);
    case kStm:
      return print_stm(track);
    case kNlp:
      return print_nlp(track);
    case kSrt:
    case kVtt:
      return print_subtitles(track, format, writing);
    case kTextGrid:
      return print_textgrid(track);
    default:
      return kaldi_text_line(without_blanks(key), join_words(track.words()));
  }
}

std::string print_tracks(std::span<const KeyedTrack* const> tracks, const Transcription& whole,
                         TranscriptFormat format, const TranscriptWriting& writing) {
  if (format == TranscriptFormat::kJson) {
    std::vector<const TextTrack*> bare;
    for (const KeyedTrack* entry : tracks) bare.push_back(&entry->second);
    return print_json(bare, whole.labels);
  }
  if (tracks.empty() && holds_one_track(format)) return print_track("", {}, format, writing);
  std::string text = format == TranscriptFormat::kStm ? print_stm_labels(whole.labels) : "";
  for (const KeyedTrack* entry : tracks)
    text += print_track(entry->first, entry->second, format, writing);
  return text;
}

/// A hidden folder within the output, where files wait until all have been written.
class WaitingFiles {
 public:
  explicit WaitingFiles(std::string folder) : folder_(std::move(folder)) {
    std::error_code absent;
    is_new_ = !std::filesystem::exists(folder_, absent);
    make_folder(folder_);
    hidden_ = folder_ + ".partial-XXXXXX";
    if (!mkdtemp(hidden_.data())) fail("{}: cannot write: {}", folder_, std::strerror(errno));
  }
  WaitingFiles(const WaitingFiles&) = delete;
  WaitingFiles& operator=(const WaitingFiles&) = delete;
  ~WaitingFiles() {
    std::error_code ignored;
    std::filesystem::remove_all(hidden_, ignored);
    if (is_new_) rmdir(folder_.c_str());
  }

  void add(const std::string& name, std::string_view text) {
    if (std::error_code absent; std::filesystem::is_directory(folder_ + name, absent)) {
      fail("{}{}: cannot write: it is a folder", folder_, name);
    }
    write_text(hidden_ + '/' + name, text);
    names_.push_back(name);
  }

  void commit() {
    for (const std::string& name : names_) {
      std::error_code error;
      std::filesystem::rename(hidden_ + '/' + name, folder_ + name, error);
      if (error) fail("{}{}: cannot write: {}", folder_, name, error.message());
    }
    is_new_ = false;
  }

 private:
  std::string folder_, hidden_;
  std::vector<std::string> names_;
  bool is_new_ = false;
};

}  // namespace

void TranscriptWriting::register_with(Options& options) {
  options.add_choice("output-format", format, {format_names().begin(), format_names().end() - 1},
                     "With auto, the output's extension tells; a folder/ is of plain text.");
  options.add("name-speakers", name_speakers,
              "Begin each turn of plain text or subtitles with the speaker's name.");
  options.add("subtitle-line-length", subtitles.line_length,
              "The most characters in a line of a subtitle.", between(10, 1000));
  options.add("subtitle-lines", subtitles.lines, "The most lines in a subtitle.", between(1, 10));
  options.add("subtitle-seconds", subtitles.seconds, "The longest that a subtitle lasts.",
              between(0.1, 3600));
}

TranscriptFormat TranscriptWriting::format_for(const std::string& name) const {
  using enum TranscriptFormat;
  if (format != kAuto) return format;
  if (is_table_specifier(name)) return kKaldi;
  if (names_folder(name)) return kPlain;
  const TranscriptFormat named = trim(name).starts_with('|') ? kAuto : format_of_extension(name);
  return named == kAuto ? usual : named;
}

void TranscriptWriting::check(const std::string& name, std::size_t num_tracks) const {
  if (names_folder(name)) return;
  if (std::error_code absent; name != "-" && std::filesystem::is_directory(name, absent)) {
    fail("{0}: cannot write: it is a folder; name it {0}/ to write a file for each recording",
         name);
  }
  if (const TranscriptFormat chosen = format_for(name); holds_one_track(chosen) && num_tracks > 1) {
    fail(
        "{0}: a file of {1} holds one recording or channel, and there are {2}; name a folder, "
        "with / at its end, and give --output-format={1}",
        name, format_name(chosen), num_tracks);
  }
}

void write_transcription(const std::string& name, const Transcription& transcription,
                         const TranscriptWriting& writing) {
  writing.check(name, transcription.tracks.size());
  TranscriptFormat format = writing.format_for(name);
  if (format == TranscriptFormat::kAuto) {
    const bool plain = transcription.keyless && transcription.tracks.size() == 1;
    format = plain ? TranscriptFormat::kPlain : TranscriptFormat::kKaldi;
  }
  std::vector<const KeyedTrack*> tracks;
  for (const KeyedTrack& entry : transcription.tracks) {
    if (needs_times(format) && !can_be_timed(entry.second)) {
      fail("{}: {} needs times, and {} has none; choose another with --output-format", name,
           format_name(format), entry.first);
    }
    tracks.push_back(&entry);
  }
  if (!names_folder(name)) {
    const std::string text = print_tracks(tracks, transcription, format, writing);
    Output output(transcript_file(name));
    output.write(text);
    return output.commit();
  }
  WaitingFiles files(name);
  for (const KeyedTrack* const& entry : tracks) {
    files.add(transcript_file_name(entry->first, format),
              print_tracks({&entry, 1}, transcription, format, writing));
  }
  files.commit();
}

}  // namespace quorum
