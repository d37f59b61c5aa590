#include <array>
#include <cmath>

#include "audio/audio_names.h"
#include "corpus/import_rules.h"
#include "corpus/spelling.h"
#include "io/csv.h"

namespace quorum {
namespace {

class ListImporter {
 public:
  ListImporter(const std::string& list, const ImportOptions& options, Problems& problems)
      : list_(list), options_(options), problems_(problems) {}

  DataDir run() {
    const std::vector<CsvRow> rows = read_csv(list_);
    const std::span<const CsvRow> body = find_columns(rows);
    if (body.empty()) fail("{}: the list has no rows", list_);
    std::vector<std::pair<const CsvRow*, ImportPath>> found;
    for (const CsvRow& row : body) {
      attempt(row, [&] { found.emplace_back(&row, audio_of(row)); });
    }
    if (found.empty()) return {};
    // Names and speakers come from the part of the path that differs among the files.
    ImportPath root = found[0].second.parent_path();
    for (const auto& [row, audio] : found) {
      while (*audio.lexically_relative(root).begin() == "..") root = root.parent_path();
    }
    for (const auto& entry : found) {
      attempt(*entry.first, [&] { add(*entry.first, entry.second, root); });
    }
    return std::move(data_);
  }

 private:
  enum Column { kAudio, kText, kSpeaker, kId, kStart, kEnd, kGender, kNumColumns };

  /// The headings of each column. If a list has several, the earliest here is taken.
  static constexpr std::array<std::string_view, kNumColumns> kHeadings{
      "audio audio_path audio_filepath audio_file wav_filename wav path file_name filename file",
      "text transcript transcription sentence",
      "speaker speaker_id spk_id spk client_id",
      "id utterance_id utt_id",
      "start start_time begin",
      "end end_time",
      "gender sex"};

  bool take_headings(std::vector<std::string> headings) {
    for (std::string& heading : headings) {
      heading = in_lower_case(heading);
      std::ranges::replace(heading, ' ', '_');
    }
    for (int column = 0; column < kNumColumns; ++column) {
      places_[column].reset();
      for (const std::string_view known : split_words(kHeadings[column])) {
        const auto place = std::ranges::find(headings, known);
        if (!places_[column] && place != headings.end()) places_[column] = place - headings.begin();
      }
    }
    width_ = headings.size();
    return places_[kAudio] && places_[kText];
  }

  /// Returns the rows of data. A title may stand above the header.
  std::span<const CsvRow> find_columns(std::span<const CsvRow> rows) {
    if (options_.columns.empty()) {
      for (std::size_t i = 0; i < rows.size(); ++i) {
        if (take_headings(rows[i].fields)) return rows.subspan(i + 1);
      }
      fail("{}: no header names the columns 'audio' and 'text'; add one, or give --columns", list_);
    }
    const std::vector<std::string_view> names = split(options_.columns, ',');
    if (!is_valid_utf8(options_.columns) || !take_headings({names.begin(), names.end()})) {
      fail("--columns must name at least audio and text");
    }
    const bool has_header = !rows.empty() && !named_like_audio(field(rows[0], kAudio)) &&
                            !is_file_at(locate(field(rows[0], kAudio)));
    if (has_header) {
      problems_.warning(list_, fmt::format("{}:{}: taken for a header", list_, rows[0].line));
    }
    return rows.subspan(has_header ? 1 : 0);
  }

  void attempt(const CsvRow& row, const std::function<void()>& action) {
    try {
      action();
    } catch (const Error& error) {
      problems_.error(list_, fmt::format("{}:{}: {}", list_, row.line, error.what()));
    }
  }

  std::string field(const CsvRow& row, Column column) const {
    const auto place = places_[column];
    return place && *place < row.fields.size() ? row.fields[*place] : "";
  }

  /// The path as it is, with the slashes of Windows turned, or with .wav added.
  ImportPath locate(const std::string& written) const {
    const ImportPath folder = options_.audio_folder.empty() ? ImportPath(list_).parent_path()
                                                            : ImportPath(options_.audio_folder);
    std::string turned = written;
    std::ranges::replace(turned, '\\', '/');
    for (const ImportPath& base : {folder, ImportPath()}) {
      for (const std::string& name : {written, turned, written + ".wav"}) {
        const ImportPath path = std::filesystem::current_path() / base / name;
        if (is_file_at(path))
          return std::filesystem::canonical(path.parent_path()) / path.filename();
      }
    }
    return {};
  }

  ImportPath audio_of(const CsvRow& row) const {
    const bool spills =
        row.fields.size() > width_ &&
        !std::ranges::all_of(std::span(row.fields).subspan(width_), &std::string::empty);
    if (spills || row.fields.size() <= std::max(*places_[kAudio], *places_[kText])) {
      fail("{} fields in place of {}; a field that holds the separator needs double quotes",
           row.fields.size(), width_);
    }
    ImportPath audio = locate(field(row, kAudio));
    if (audio.empty()) {
      fail("there is no audio file '{}'; see --audio-folder", excerpt(field(row, kAudio)));
    }
    return audio;
  }

  double seconds(const CsvRow& row, Column column) const {
    const std::optional<double> value = parse_number<double>(field(row, column));
    if (!value || !std::isfinite(*value) || *value < 0) {
      fail("expected a time in seconds, such as 61.5, found '{}'", excerpt(field(row, column)));
    }
    return *value;
  }

  void add(const CsvRow& row, const ImportPath& audio, const ImportPath& root) {
    const ImportPath relative = audio.lexically_relative(root);
    Utterance utterance{.recording = key_of_path(relative),
                        .text = imported_words(field(row, kText), options_)};
    std::string id = utterance.recording;
    if (!field(row, kStart).empty() || !field(row, kEnd).empty()) {
      const Segment segment{seconds(row, kStart), seconds(row, kEnd)};
      if (segment.end <= segment.start) fail("it does not end after its start");
      utterance.segment = segment;
      id += fmt::format("-{:08.0f}-{:08.0f}", 1000 * segment.start, 1000 * segment.end);
    }
    if (!field(row, kId).empty()) id = safe_key(field(row, kId));
    if (!utterance.segment) utterance.recording = id;

    const auto [first, is_new] = lines_.emplace(id, row.line);
    if (!is_new) fail("the utterance {} is already on line {}", id, first->second);
    const auto recording = data_.recordings.emplace(utterance.recording, audio).first;
    if (recording->second != audio) fail("{} has the same name; rename one", recording->second);
    utterance.speaker = speaker_of(row, relative);
    if (utterance.speaker.empty()) utterance.speaker = id;
    if (const std::string gender = in_lower_case(field(row, kGender)); !gender.empty()) {
      const bool known = gender[0] == 'm' || gender[0] == 'f';
      if (known) data_.extras["spk2gender"][utterance.speaker] = gender[0];
    }
    data_.utterances[id] = std::move(utterance);
  }

  std::string speaker_of(const CsvRow& row, const ImportPath& relative) const {
    if (!places_[kSpeaker]) return speaker_of_path(relative, options_);
    return field(row, kSpeaker).empty() ? "" : safe_key(field(row, kSpeaker));
  }

  std::string list_;
  const ImportOptions& options_;
  Problems& problems_;
  std::array<std::optional<std::size_t>, kNumColumns> places_;
  std::size_t width_ = 0;
  std::map<std::string, int> lines_;
  DataDir data_;
};

}  // namespace

DataDir import_list(const std::string& list, const ImportOptions& options, Problems& problems) {
  return ListImporter(list, options, problems).run();
}

}  // namespace quorum
