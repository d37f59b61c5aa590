#include "score/read_test_set.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "base/log.h"

namespace quorum {
namespace {

constexpr double kNoTime = -1;

/// The middle of a word, or the latest middle of a choice's words.
double middle_of(const WrittenWord& word) {
  double middle = kNoTime;
  if (word.time) {
    // Rounding gives back the duration as it was written, so that a middle on the very end of a
    // segment falls to the side that it does in sclite.
    middle = word.time->begin + std::round(1e6 * (word.time->end - word.time->begin)) / 1e6 / 2;
  }
  for (const WrittenWords& alternative : word.alternatives) {
    for (const WrittenWord& inner : alternative) middle = std::max(middle, middle_of(inner));
  }
  return middle;
}

/// sclite's rule: a segment takes words in turn until one has its middle at or past the segment's
/// end, in single precision. The last segment takes all that are left.
std::vector<WrittenWords> deal_to_segments(WrittenWords words,
                                           const std::vector<TextSegment>& segments) {
  std::vector<WrittenWords> dealt(segments.size());
  const auto end_of = [&](std::size_t s) {
    return static_cast<float>(segments[s].time.value_or(TimeSpan()).end);
  };
  std::size_t s = 0;
  for (WrittenWord& word : words) {
    while (s + 1 < segments.size() && middle_of(word) >= end_of(s)) ++s;
    dealt[s].push_back(std::move(word));
  }
  return dealt;
}

bool has_ignored(const TextTrack& track) {
  return std::ranges::any_of(track.segments, &TextSegment::ignored);
}

/// Empties the track. With `spread`, words that have no time share their segment's.
WrittenWords take_words(TextTrack& track, const ScoredText& text, bool spread) {
  WrittenWords all;
  for (TextSegment& segment : track.segments) {
    WrittenWords words = text.rewrite(std::move(segment.words));
    for (int w = 0; spread && segment.time && w < std::ssize(words); ++w) {
      const double each = (segment.time->end - segment.time->begin) / std::ssize(words);
      const double begin = segment.time->begin + w * each;
      if (middle_of(words[w]) == kNoTime) words[w].time = {begin, begin + each};
    }
    if (all.empty()) {
      all = std::move(words);
    } else {
      std::ranges::move(words, std::back_inserter(all));
    }
  }
  return all;
}

bool can_be_dealt(const Transcription& system) {
  return system.tracks.empty() || system.has_word_times();
}

class TestSetBuilder {
 public:
  TestSetBuilder(std::vector<Transcription> inputs, const TestSetOptions& options, TestSet& set)
      : inputs_(std::move(inputs)),
        options_(options),
        normaliser_(options.text.normaliser.rules),
        set_(set) {
    const Glm glm = options.text.glm.empty() ? Glm() : Glm(TextReader(options.text.glm));
    for (const Transcription& input : inputs_) {
      const bool is_reference = set.has_reference && texts_.empty();
      texts_.emplace_back(options.text, normaliser_, glm, input.format, is_reference,
                          set.vocabulary);
    }
  }

  void add_scored_tracks() {
    Transcription& reference = inputs_[0];
    const bool by_segment = options_.by_segment && reference.format == TranscriptFormat::kStm &&
                            std::all_of(inputs_.begin() + 1, inputs_.end(), can_be_dealt);
    const bool ignores = std::ranges::any_of(
        reference.tracks, [](const auto& entry) { return has_ignored(entry.second); });
    for (const Transcription& system : std::span(inputs_).subspan(1)) {
      warn_of_extra(keys_missing(system.tracks, reference.tracks), system.name);
      if (ignores && !system.tracks.empty() && !system.has_times()) {
        warn("{} has no times, so its words in the stretches that {} ignores count as inserted",
             system.name, reference.name);
      }
    }
    for (auto& [key, track] : reference.tracks) {
      if (track.segments.empty()) track.segments.emplace_back();
      by_segment ? add_segments(key, track) : add_track(key, track);
    }
  }

  void add_unscored_tracks() {
    std::set<std::string> keys;
    for (const Transcription& input : inputs_) {
      for (const auto& entry : input.tracks) keys.insert(entry.first);
    }
    for (const std::string& key : keys) {
      TestUtterance& utterance = set_.utterances.emplace_back(TestUtterance{key, key});
      for (std::size_t i = 0; i < inputs_.size(); ++i) {
        auto& hypothesis = utterance.hypotheses.emplace_back();
        if (const auto words = take(i, key, true)) hypothesis = texts_[i].to_network(*words);
      }
    }
  }

 private:
  std::optional<WrittenWords> take(std::size_t input, const std::string& key, bool spread) {
    const auto found = inputs_[input].tracks.find(key);
    if (found == inputs_[input].tracks.end()) return std::nullopt;
    return take_words(found->second, texts_[input], spread || options_.text.keep_origins);
  }

  void add_track(const std::string& key, TextTrack& track) {
    TestUtterance& utterance = set_.utterances.emplace_back(TestUtterance{key, key});
    const TextSegment& first = track.segments[0];
    if (std::ranges::count(track.segments, first.speaker, &TextSegment::speaker) ==
        std::ssize(track.segments)) {
      utterance.speaker = first.speaker;
    }
    if (std::ranges::count(track.segments, first.labels, &TextSegment::labels) ==
        std::ssize(track.segments)) {
      utterance.labels = first.labels;
    }
    utterance.reference =
        texts_[0].to_network(take_words(track, texts_[0], options_.text.keep_origins));
    for (std::size_t i = 1; i < inputs_.size(); ++i) {
      auto& hypothesis = utterance.hypotheses.emplace_back();
      std::optional<WrittenWords> words = take(i, key, has_ignored(track));
      if (!words) continue;
      if (has_ignored(track) &&
          std::ranges::any_of(*words, [](const auto& w) { return middle_of(w) != kNoTime; })) {
        std::vector<WrittenWords> dealt =
            deal_to_segments(std::exchange(*words, {}), track.segments);
        for (std::size_t s = 0; s < dealt.size(); ++s) {
          if (!track.segments[s].ignored) std::ranges::move(dealt[s], std::back_inserter(*words));
        }
      }
      hypothesis = texts_[i].to_network(*words);
    }
  }

  void add_segments(const std::string& key, TextTrack& track) {
    std::vector<std::vector<WrittenWords>> dealt(inputs_.size());
    for (std::size_t i = 1; i < inputs_.size(); ++i) {
      if (auto words = take(i, key, true))
        dealt[i] = deal_to_segments(std::move(*words), track.segments);
    }
    for (std::size_t s = 0; s < track.segments.size(); ++s) {
      TextSegment& segment = track.segments[s];
      if (segment.ignored) continue;
      const TimeSpan time = segment.time.value_or(TimeSpan());
      std::string name = fmt::format("{}:{:.2f}-{:.2f}", key, time.begin, time.end);
      if (const int count = ++uses_[name]; count > 1) name += fmt::format("({})", count);
      TestUtterance& utterance = set_.utterances.emplace_back(
          TestUtterance{name, key, segment.speaker, segment.labels,
                        texts_[0].to_network(texts_[0].rewrite(std::move(segment.words)))});
      for (std::size_t i = 1; i < inputs_.size(); ++i) {
        auto& hypothesis = utterance.hypotheses.emplace_back();
        if (!dealt[i].empty()) hypothesis = texts_[i].to_network(dealt[i][s]);
      }
    }
  }

  std::vector<Transcription> inputs_;  ///< The reference, if there is one, and then the systems.
  const TestSetOptions& options_;
  TextNormaliser normaliser_;
  std::vector<ScoredText> texts_;    ///< By input.
  std::map<std::string, int> uses_;  ///< Of each name, as two speakers' segments may share times.
  TestSet& set_;
};

}  // namespace

void TestSetOptions::register_with(Options& options) {
  reading.register_with(options);
  text.register_with(options);
  options.add("fragments", fragments, "A fragment such as sh- matches ship, as with sclite -F.");
  options.add("by-segment", by_segment,
              "Score each segment of an STM reference against the words at its time, as sclite "
              "does. If false, or if a system has no word times, whole recordings are aligned.");
}

TestSet read_test_set(const std::string& reference, const std::vector<std::string>& systems,
                      const TestSetOptions& options, Vocabulary vocabulary) {
  TestSet set{std::move(vocabulary), systems, {}, !reference.empty(), options.fragments};
  std::vector<std::string> names = systems;
  if (set.has_reference) names.insert(names.begin(), reference);
  TestSetBuilder builder(read_transcriptions(names, options.reading), options, set);
  if (!set.has_reference) {
    builder.add_unscored_tracks();
    return set;
  }
  builder.add_scored_tracks();
  if (std::ranges::all_of(set.utterances, [](const auto& u) { return u.reference.size() == 1; })) {
    fail("{}: the reference has no words; in Kaldi text, each line is a key and then its words",
         reference);
  }
  return set;
}

void warn_of_written_form(const TestSet& set, int system, const AlignedScore& score,
                          const ScoredTextOptions& options) {
  if (options.normaliser.rules != "none" || score.total.errors() == 0) return;
  const TextNormaliser basic("basic");
  Vocabulary folded;
  std::vector<std::optional<Words>> forms;  // By word, once it is met.
  const auto fold = [&](const Words& words) {
    Words result;
    for (const WordId word : words) {
      if (to_int(word) >= std::ssize(forms)) forms.resize(to_int(word) + 1);
      std::optional<Words>& form = forms[to_int(word)];
      if (!form) {
        const std::string_view token = set.vocabulary.spelling(word);
        form.emplace();
        for (const NormalWord& part : basic({&token, 1})) form->push_back(folded.add(part.text));
      }
      result.insert(result.end(), form->begin(), form->end());
    }
    return result;
  };
  std::int64_t errors = 0;
  for (const WordAlignment& alignment : score.alignments) {
    errors += edit_distance(fold(truth_words(alignment)), fold(said_words(alignment)));
    if (2 * errors >= score.total.errors()) return;
  }
  warn(
      "{}: case and punctuation explain {} of the {} errors; try --normalize=basic or "
      "--normalize=english",
      set.systems[system], score.total.errors() - errors, score.total.errors());
}

}  // namespace quorum
