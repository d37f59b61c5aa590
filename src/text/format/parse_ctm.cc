// CTM: a line `recording channel begin duration word [confidence [type speaker]]` for each word.
#include <algorithm>
#include <cmath>
#include <span>

#include "base/log.h"
#include "text/format/parsers.h"

namespace quorum {
namespace {

constexpr double kConfidenceRounding = 0.02;  // Sums of posteriors come out a little above 1.
constexpr double kLeastDuration = -0.1;       // Some recognisers' rounding gives a few frames less.

/// The words of one track in the order of the file, where each line may have another speaker.
struct CtmWords {
  struct Place {
    TimeSpan time;
    std::size_t word, speaker;
  };
  WrittenWords words;
  std::vector<Place> places;
};

bool is_absent(std::string_view field) { return field == "NA" || field == "<NA>"; }

void drop_confidences(WrittenWords& words) {
  for (WrittenWord& word : words) {
    word.confidence.reset();
    for (WrittenWords& alternative : word.alternatives) drop_confidences(alternative);
  }
}

class CtmParser {
 public:
  explicit CtmParser(TextReader reader) : reader_(std::move(reader)) {}

  ParsedText parse() {
    while (reader_.next()) read_line();
    if (choice_) reader_.reject("the alternation that begins on line {} has no <ALT_END>", opened_);
    for (std::size_t i = 0; i < read_.size(); ++i) {
      if (!odd_confidence_.empty()) drop_confidences(read_[i].words);
      put_in_order(read_[i], text_.tracks[i]);
    }
    report();
    return std::move(text_);
  }

 private:
  void read_line() {
    std::span fields(reader_.words());
    if (fields[0].starts_with(";;") || fields[0] == "#") return;
    if (fields[0].starts_with('#') && (fields.size() < 5 || !parse_number<double>(fields[2])))
      return;
    if (fields.size() < 5) {
      reader_.reject("expected 'recording channel begin duration word [confidence]', found '{}'",
                     excerpt(reader_.line()));
    }
    const auto is_comment = [](std::string_view field) { return field.starts_with(";;"); };
    fields = {fields.begin(), std::find_if(fields.begin() + 5, fields.end(), is_comment)};
    if (fields[4].starts_with('<') && read_alternation(ascii_lowered(fields[4]))) return;

    WrittenWord word = nist_word(fields[4]);
    const TimeSpan time = read_time();
    if (word.text == "<eps>" || (choice_ && word.text == "@")) return;
    word.time = time;
    if (fields.size() > 5 && !is_absent(fields[5])) word.confidence = read_confidence();
    ++num_words_;
    if (fields.size() == 8) note_speaker(fields[6], fields[7]);
    if (!choice_) return add(std::move(word), time);
    require_track_of_choice();
    choice_->time = joint_span(choice_->time.value_or(time), time);
    choice_->alternatives.back().push_back(std::move(word));
  }

  TimeSpan read_time() const {
    const double begin = parse_seconds(reader_, reader_.words()[2]);
    const auto duration = reader_.number<double>(3, "a duration in seconds");
    if (!(duration >= kLeastDuration && duration <= kLatestTime)) {
      reader_.reject("expected a duration in seconds, found {}, which is out of range", duration);
    }
    if (duration >= 0) return {begin, begin + duration};
    // The next word begins at the earlier end, and must stay after this one.
    const double end = std::max(0.0, std::round((begin + duration) * 1e6) / 1e6);
    return {end, end};
  }

  std::optional<float> read_confidence() {
    const auto confidence = reader_.number<double>(5, "a confidence");
    if (!std::isfinite(confidence)) reader_.reject("the confidence is {}", confidence);
    if (confidence >= 0 && confidence <= 1 + kConfidenceRounding) {
      ++num_confidences_;
      return static_cast<float>(std::min(confidence, 1.0));
    }
    // SCTK's rover writes -1 for none.
    if (confidence != -1 && odd_confidence_.empty()) {
      odd_confidence_ = fmt::format("{}:{}: the confidence {}", reader_.name(),
                                    reader_.line_number(), confidence);
    }
    return std::nullopt;
  }

  void note_speaker(std::string_view type, std::string_view name) {
    if (parse_number<double>(type)) return;  // These are some other tool's columns.
    if (is_absent(name) || name == "null") name = "";
    if (name != speakers_.back()) speakers_.emplace_back(name);
  }

  bool read_alternation(const std::string& tag) {
    if (tag != "<alt_begin>" && tag != "<alt>" && tag != "<alt_end>") return false;
    if (tag == "<alt_begin>") {
      if (choice_) reader_.reject("an alternation within the one that begins on line {}", opened_);
      choice_.emplace().alternatives.emplace_back();
      opened_ = reader_.line_number();
      track_of_choice_ = track();
      return true;
    }
    if (!choice_) {
      if (reader_.words()[2] != "*") return false;
      reader_.reject("{} outside an alternation", reader_.words()[4]);
    }
    require_track_of_choice();
    if (tag == "<alt>") {
      choice_->alternatives.emplace_back();
      return true;
    }
    if (const std::optional<TimeSpan> time = choice_->time) add(std::move(*choice_), *time);
    choice_.reset();
    return true;
  }

  void require_track_of_choice() {
    if (track() == track_of_choice_) return;
    reader_.reject("the alternation that begins on line {} is of another recording or channel",
                   opened_);
  }

  std::size_t track() {
    const std::size_t place = index_.find(reader_.words()[0], reader_.words()[1]);
    read_.resize(text_.tracks.size());
    return place;
  }

  void add(WrittenWord word, TimeSpan time) {
    const std::size_t place = track();
    CtmWords& read = read_[place];
    read.places.push_back({time, read.words.size(), speakers_.size() - 1});
    read.words.push_back(std::move(word));
  }

  void put_in_order(CtmWords& read, TextTrack& track) {
    const auto by_time = [](const CtmWords::Place& place) {
      return std::pair(place.time.begin, place.time.end);
    };
    const bool sorted = std::ranges::is_sorted(read.places, {}, by_time);
    if (!sorted) std::ranges::stable_sort(read.places, {}, by_time);
    for (std::size_t i = 1; i < read.places.size(); ++i) {
      const CtmWords::Place &a = read.places[i - 1], &b = read.places[i];
      if (a.time == b.time && read.words[a.word] == read.words[b.word]) ++num_repeats_;
    }
    if (sorted && speakers_.size() == 1) {
      track.segments.push_back({.words = std::move(read.words)});
      return;
    }
    for (const CtmWords::Place& place : read.places) {
      turn_of(speakers_[place.speaker], track.segments)
          .words.push_back(std::move(read.words[place.word]));
    }
  }

  void report() const {
    const std::string& name = reader_.name();
    if (num_words_ == 0) warn("{}: the CTM has no words", name);
    if (num_repeats_ > 0) {
      warn("{}: {} words repeat another line, times and all; was something appended twice?", name,
           num_repeats_);
    }
    if (!odd_confidence_.empty()) {
      warn("{} is not between 0 and 1, so none of this file's is used", odd_confidence_);
    } else if (num_confidences_ > 0 && num_confidences_ < num_words_) {
      warn("{}: {} of {} words have no confidence, and get 1", name, num_words_ - num_confidences_,
           num_words_);
    }
  }

  TextReader reader_;
  ParsedText text_;
  TrackIndex index_{text_.tracks};
  std::vector<CtmWords> read_;                // For each track.
  std::vector<std::string> speakers_ = {""};  // One for each change.
  std::optional<WrittenWord> choice_;
  int opened_ = 0;
  std::size_t track_of_choice_ = 0;
  std::size_t num_words_ = 0, num_confidences_ = 0, num_repeats_ = 0;
  std::string odd_confidence_;  // Where the first is that is no probability.
};

}  // namespace

ParsedText parse_ctm(TextReader reader) { return CtmParser(std::move(reader)).parse(); }

}  // namespace quorum
