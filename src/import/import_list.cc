#include <fmt/format.h>

#include <cmath>
#include <set>

#include "audio/audio_names.h"
#include "import/import_rules.h"
#include "import/list_columns.h"
#include "import/manifest.h"
#include "io/data_dir_files.h"

namespace quorum {
namespace {

class ListImporter {
 public:
  ListImporter(const std::string& list, const ImportOptions& options, Problems& problems)
      : list_(list), options_(options), problems_(problems) {}

  DataDir run() {
    const bool is_json = is_manifest(list_);
    if (is_json && !options_.columns.empty()) fail("{}: --columns is not for JSON", list_);
    const auto is_audio = [this](const std::string& name) { return !locate(name).empty(); };
    const std::vector<CsvRow> rows = is_json ? read_manifest(list_) : read_csv(list_, is_audio);
    const std::span<const CsvRow> body = find_columns(rows);
    if (body.empty()) fail("{}: the list has no rows", list_);
    if (!columns_.unused().empty()) {
      note(fmt::format("these columns are not used: {}", fmt::join(columns_.unused(), ", ")));
    }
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
    set_genders();
    return std::move(data_);
  }

 private:
  using enum ListColumns::Column;

  bool take_headings(const std::vector<std::string>& headings) {
    const std::optional<ListColumns> columns = ListColumns::of(headings);
    if (columns) columns_ = *columns;
    return columns.has_value();
  }

  /// Returns the rows of data. A title may stand above the header.
  std::span<const CsvRow> find_columns(std::span<const CsvRow> rows) {
    if (options_.columns.empty()) {
      for (std::size_t i = 0; i < rows.size(); ++i) {
        if (take_headings(rows[i].fields)) return rows.subspan(i + 1);
      }
      if (take_headings(evident_headings(rows))) return rows;
      fail("{}: no header names the columns 'audio' and 'text'; add one, or give --columns", list_);
    }
    const std::vector<std::string_view> names = split(options_.columns, ',');
    if (!is_valid_utf8(options_.columns) || !take_headings({names.begin(), names.end()})) {
      fail("--columns must name at least audio and text");
    }
    const std::string audio = rows.empty() ? "" : columns_.field(rows[0], kAudio);
    const bool has_header = !rows.empty() && !named_like_audio(audio) && locate(audio).empty();
    if (has_header) {
      problems_.warning(list_, fmt::format("{}:{}: taken for a header", list_, rows[0].line));
    }
    return rows.subspan(has_header ? 1 : 0);
  }

  /// Two columns are the audio and the text. LJSpeech has a third, the text with numbers spelled.
  std::vector<std::string> evident_headings(std::span<const CsvRow> rows) const {
    if (rows.empty() || locate(rows[0].fields[0]).empty()) return {};
    if (rows[0].fields.size() == 2) return {"audio", "text"};
    const auto twice = std::ranges::count_if(rows, [](const CsvRow& row) {
      return row.fields.size() == 3 && row.fields[1] == row.fields[2];
    });
    if (2 * twice < std::ssize(rows)) return {};
    return {"audio", "-", "text"};
  }

  void attempt(const CsvRow& row, const std::function<void()>& action) {
    try {
      action();
    } catch (const Error& error) {
      problems_.error(list_, fmt::format("{}:{}: {}", list_, row.line, error.what()));
    }
  }

  void note(const std::string& message) {
    problems_.warning(list_, fmt::format("{}: {}", list_, message));
  }

  /// The path as it is, with the slashes of Windows turned, or with .wav added. LJSpeech and Common
  /// Voice keep the audio in folders that their lists do not name.
  ImportPath locate(const std::string& written) const {
    const ImportPath folder = options_.audio_folder.empty() ? ImportPath(list_).parent_path()
                                                            : ImportPath(options_.audio_folder);
    std::string turned = written;
    std::ranges::replace(turned, '\\', '/');
    for (const ImportPath& base : {folder, ImportPath(), folder / "wavs", folder / "clips"}) {
      for (const std::string& name : {written, turned, written + ".wav"}) {
        const ImportPath path = here_ / base / name;
        if (is_file_at(path))
          return std::filesystem::canonical(path.parent_path()) / path.filename();
      }
    }
    return {};
  }

  ImportPath audio_of(const CsvRow& row) const {
    columns_.check_width(row);
    const std::string written = columns_.field(row, kAudio);
    ImportPath audio = locate(written);
    if (audio.empty()) fail("there is no audio file '{}'; see --audio-folder", excerpt(written));
    return audio;
  }

  double seconds(const CsvRow& row, ListColumns::Column column) const {
    const std::string text = columns_.field(row, column);
    const std::optional<double> value = parse_number<double>(text);
    if (!value || !std::isfinite(*value) || *value < 0) {
      fail("expected a time in seconds, such as 61.5, found '{}'", excerpt(text));
    }
    return *value;
  }

  /// A duration with no start or offset is only that of the whole file.
  std::optional<Segment> segment_of(const CsvRow& row) const {
    const auto given = [&](ListColumns::Column column) {
      return !columns_.field(row, column).empty();
    };
    // Where other rows have offsets, one that has none starts at 0.
    const bool by_offset =
        !given(kStart) && (given(kOffset) || (columns_.has(kOffset) && given(kDuration)));
    const bool timed = by_offset || given(kStart) || given(kEnd);
    if (!timed && !given(kChannel)) return std::nullopt;
    Segment segment;
    if (timed) {
      if (!by_offset || given(kOffset)) segment.start = seconds(row, by_offset ? kOffset : kStart);
      if (!given(kEnd) && given(kDuration)) {
        segment.end = segment.start + seconds(row, kDuration);
      } else if (given(kEnd) || !by_offset) {
        segment.end = seconds(row, kEnd);
      }
      if (segment.end != Segment::kToTheEnd && segment.end <= segment.start) {
        fail("it does not end after its start");
      }
    }
    if (given(kChannel)) {
      const std::optional<int> channel = parse_channel(columns_.field(row, kChannel));
      if (!channel)
        fail("expected a channel, 0, 1, A or B, found '{}'",
             excerpt(columns_.field(row, kChannel)));
      segment.channel = *channel;
    }
    return segment;
  }

  void add(const CsvRow& row, const ImportPath& audio, const ImportPath& root) {
    const ImportPath relative = audio.lexically_relative(root);
    Utterance utterance{.recording = key_of_path(relative), .segment = segment_of(row)};
    const std::string stretch =
        id_of_segment(utterance.recording, utterance.segment.value_or(Segment()));
    const std::string named = columns_.field(row, kId);
    const std::string id = named.empty() ? stretch : safe_key(named);
    if (!utterance.segment) utterance.recording = id;

    const auto [first, is_new] = lines_.emplace(id, row.line);
    if (!is_new) fail("the utterance {} is already on line {}", id, first->second);
    if (const auto [same, is_first] = stretches_.emplace(audio.native() + stretch, id); !is_first) {
      note(
          fmt::format("{} and {} are the same audio; a part of a file needs start and end, or "
                      "offset and duration",
                      same->second, id));
    }
    const auto recording = data_.recordings.emplace(utterance.recording, audio).first;
    if (recording->second != audio) fail("{} has the same name; rename one", recording->second);
    utterance.speaker = speaker_of(row, relative);
    if (utterance.speaker.empty()) utterance.speaker = id;
    if (const std::string word = columns_.field(row, kGender); !word.empty()) {
      if (const std::string gender = gender_of(word); gender.empty()) {
        odd_genders_.insert(excerpt(word));
      } else {
        genders_[utterance.speaker].insert(gender);
      }
    }
    data_.utterances[id] = std::move(utterance);
    set_imported_text(data_, id, columns_.field(row, kText), options_);
  }

  std::string speaker_of(const CsvRow& row, const ImportPath& relative) const {
    if (!columns_.has(kSpeaker)) return speaker_of_path(relative, options_);
    const std::string speaker = columns_.field(row, kSpeaker);
    return speaker.empty() ? "" : safe_key(speaker);
  }

  void set_genders() {
    if (!odd_genders_.empty()) {
      note(fmt::format("spk2gender has only m and f, so it leaves out: {}",
                       fmt::join(odd_genders_, ", ")));
    }
    for (const auto& [speaker, genders] : genders_) {
      if (genders.size() == 1) {
        data_.extras["spk2gender"][speaker] = *genders.begin();
      } else {
        note(fmt::format("{} is given two genders, and gets none", speaker));
      }
    }
  }

  std::string list_;
  const ImportOptions& options_;
  Problems& problems_;
  ImportPath here_ = std::filesystem::current_path();
  ListColumns columns_;
  std::map<std::string, int> lines_;
  std::map<std::string, std::string> stretches_;  // The first utterance of each stretch of audio.
  std::map<std::string, std::set<std::string>> genders_;
  std::set<std::string> odd_genders_;
  DataDir data_;
};

}  // namespace

DataDir import_list(const std::string& list, const ImportOptions& options, Problems& problems) {
  return ListImporter(list, options, problems).run();
}

}  // namespace quorum
