#include "combine/written/panel.h"

#include <filesystem>
#include <unordered_map>

#include "base/log.h"

namespace quorum {
namespace {

/// The part of the time of the word's tokens that falls to it, as number `part` of `parts` words
/// that came from them.
TimeSpan part_of_tokens(const WrittenWords& tokens, const NormalWord& word, int part, int parts) {
  const std::optional<TimeSpan>& first = tokens[word.begin].time;
  const std::optional<TimeSpan>& last = tokens[word.end - 1].time;
  if (!first || !last) return kNoTime;
  if (parts == 1) return {first->begin, std::max(first->begin, last->end)};
  const double step = std::max(last->end - first->begin, 0.0) / parts;
  return {first->begin + part * step, first->begin + (part + 1) * step};
}

std::vector<int> segment_of_each_token(const TextTrack& track, std::size_t num_tokens) {
  std::vector<int> segments;
  for (int s = 0; s + 1 < std::ssize(track.segments); ++s) {
    segments.insert(segments.end(), first_choices(track.segments[s].words).size(), s);
  }
  segments.resize(num_tokens, static_cast<int>(track.segments.size()) - 1);
  return segments;
}

TimedWords to_normal_words(WrittenTrack& written, const TextNormaliser& normaliser,
                           Vocabulary& vocabulary) {
  const WrittenWords& tokens = written.tokens = written.track->words();
  std::vector<std::string_view> texts(tokens.size());
  for (std::size_t t = 0; t < tokens.size(); ++t) texts[t] = tokens[t].text;
  const NormalWords normal = normaliser(texts);
  const std::vector<int> segments = segment_of_each_token(*written.track, tokens.size());
  const bool has_rough_times = std::ranges::any_of(
      written.track->segments, [](const auto& s) { return s.time.has_value(); });
  const WrittenWords spread = has_rough_times ? written.track->timed_words() : WrittenWords();

  TimedWords words;
  words.reserve(normal.size());
  written.sources.reserve(normal.size());
  for (int first = 0, end = 0; first < std::ssize(normal); first = end) {
    while (end < std::ssize(normal) && normal[end].begin == normal[first].begin) ++end;
    for (int i = first; i < end; ++i) {
      const NormalWord& word = normal[i];
      TimedWord timed{vocabulary.add(word.text), 1,
                      part_of_tokens(tokens, word, i - first, end - first)};
      if (timed.word == kNoWord) continue;
      for (int t = word.begin; t < word.end; ++t) {
        timed.confidence = std::min(timed.confidence, tokens[t].confidence.value_or(1));
      }
      words.push_back(timed);
      written.sources.push_back({word.begin, word.end, segments[word.begin], word.ends_clause});
      if (has_rough_times && timed.time == kNoTime) {
        written.sources.back().rough_time = part_of_tokens(spread, word, i - first, end - first);
      }
    }
  }
  return words;
}

Transcripts normal_reference(const Transcription& input, const TextNormaliser& normaliser,
                             Vocabulary& vocabulary) {
  Transcripts reference;
  bool has_words = false;
  bool has_marks = false;
  for (const auto& [key, track] : input.tracks) {
    WrittenTrack written{&track};
    const Words words = without_times(to_normal_words(written, normaliser, vocabulary));
    has_words |= !(reference[key] = vocabulary.scored(words)).empty();
    for (const TextSegment& segment : track.segments) {
      has_marks |= segment.ignored || std::ranges::any_of(segment.words, &WrittenWord::is_choice);
    }
  }
  if (!has_words) fail("{}: the reference has no words", input.name);
  if (has_marks) {
    warn(
        "{}: here the first of any alternatives is taken, and words in ignored stretches count as "
        "insertions",
        input.name);
  }
  return reference;
}

}  // namespace

void PanelOptions::register_with(Options& options) {
  normal_form.register_with(options);
  reading.register_with(options);
}

std::string PanelOptions::to_config() const {
  std::string rules = normal_form.rules;
  if (rules == "none") return "";
  if (rules != "basic" && rules != "english") rules = std::filesystem::absolute(rules).string();
  if (rules.find_first_of("#\n") != rules.npos) {
    fail("a file of options cannot hold the path {}; move the rules to one without '#'", rules);
  }
  return fmt::format("--normalize={}\n", rules);
}

Panel::Panel(const std::string& reference, const std::vector<std::string>& systems,
             const PanelOptions& options, Vocabulary& vocabulary) {
  const TextNormaliser normaliser(options.normal_form.rules);
  is_normalised_ = normaliser.changes_text();
  std::vector<std::string> names = systems;
  if (!reference.empty()) names.insert(names.begin(), reference);
  // Kaldi text of numerals can pass for a CTM, so a doubtful file is a CTM only if no text is due.
  const auto names_text = [](const std::string& name) {
    return name.ends_with(".txt") || name.ends_with("text") || name.starts_with("ark");
  };
  TranscriptReading reading = options.reading;
  if (reference.empty() && std::ranges::none_of(names, names_text)) {
    reading.usual = TranscriptFormat::kCtm;
  }
  inputs_ = read_transcriptions(names, reading);
  if (!reference.empty()) {
    reference_ = normal_reference(inputs_.front(), normaliser, vocabulary);
    inputs_.erase(inputs_.begin());
  }
  for (const Transcription& input : inputs_) {
    Ctm& system = systems_.emplace_back(Ctm{input.name, {}, input.has_confidences()});
    auto& written = written_.emplace_back();
    for (const auto& [key, track] : input.tracks) {
      written[key].track = &track;
      system.tracks[key] = {track.recording, track.channel,
                            to_normal_words(written[key], normaliser, vocabulary)};
    }
  }
}

const WrittenTrack& Panel::written(int system, const std::string& key) const {
  static const WrittenTrack kNothing;
  const auto found = written_[system].find(key);
  return found == written_[system].end() ? kNothing : found->second;
}

bool Panel::is_all_ctm() const {
  return std::ranges::all_of(inputs_, [](const Transcription& input) {
    return input.format == TranscriptFormat::kCtm || input.tracks.empty();
  });
}

bool Panel::is_keyless() const { return std::ranges::all_of(inputs_, &Transcription::keyless); }

void suggest_normalising(const Election& election, const Vocabulary& vocabulary) {
  const TextNormaliser basic("basic");
  std::unordered_map<WordId, std::string> forms;
  const auto form_of = [&](WordId word) -> const std::string& {
    const auto [place, is_new] = forms.try_emplace(word);
    if (is_new) {
      const std::string_view token = vocabulary.spelling(word);
      for (const NormalWord& part : basic({&token, 1})) place->second += part.text;
    }
    return place->second;
  };
  std::int64_t against = 0;
  std::int64_t in_form_only = 0;
  for (std::size_t i = 0; i < election.keys.size(); ++i) {
    for (int s = 0; s < election.ballots[i].rows(); ++s) {
      const WordId winner = election.choices[i][s];
      for (const TimedWord& ballot : election.ballots[i].row(s)) {
        if (winner == kNoWord || ballot.word == kNoWord || ballot.word == winner) continue;
        ++against;
        if (form_of(ballot.word) == form_of(winner)) ++in_form_only;
      }
    }
  }
  if (3 * in_form_only <= against) return;
  warn(
      "{} of the {} words that were outvoted differ from the winner only in case or punctuation; "
      "try --normalize=english or --normalize=basic",
      in_form_only, against);
}

}  // namespace quorum
