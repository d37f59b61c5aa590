#include "align/aligned_track.h"

#include <algorithm>

namespace quorum {
namespace {

TimeSpan to_seconds(FrameSpan frames, double shift) {
  return {frames.begin * shift, frames.end * shift};
}

bool ends_sentence(std::string_view token) {
  token = token.substr(0, token.find_last_not_of("\"')]") + 1);
  return token.ends_with('.') || token.ends_with('?') || token.ends_with('!');
}

/// Divides a time among words by their lengths.
void share_span(std::span<WrittenWord> words, TimeSpan span) {
  double length = 0, before = 0;
  for (const WrittenWord& word : words) length += static_cast<double>(word.text.size());
  const auto now = [&] { return span.begin + (span.end - span.begin) * (before / length); };
  for (WrittenWord& word : words) {
    const double begin = now();
    before += static_cast<double>(word.text.size());
    word.time = {begin, now()};
  }
}

/// Written words and those of the script correspond in groups: "$5 million" is two and two, but
/// in another order. A group has the confidence of its worst word. Returns which are unspoken.
std::vector<bool> time_written_words(WrittenWords& words, const Script& script,
                                     const WordTimes& times, double shift) {
  std::vector<bool> is_unspoken(words.size());
  for (std::size_t first = 0, end = 0; first < script.size(); first = end) {
    std::optional<FrameSpan> frames;
    float confidence = 1;
    do {
      const WordTime& time = times.words[end];
      if (time.frames) frames = {frames.value_or(*time.frames).begin, time.frames->end};
      confidence = std::min(confidence, time.confidence);
    } while (++end < script.size() && script[end].begin < script[end - 1].end);
    const int begin = script[first].begin, count = script[end - 1].end - begin;
    const std::span<WrittenWord> group = std::span(words).subspan(begin, count);
    for (WrittenWord& word : group) word.confidence = confidence;
    if (frames) share_span(group, to_seconds(*frames, shift));
    std::fill_n(is_unspoken.begin() + begin, count, !frames);
  }
  // Punctuation and tags go with the words around them.
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (!words[i].confidence) is_unspoken[i] = is_unspoken[i - 1];
  }
  return is_unspoken;
}

/// A dash or a tag lasts no time. It stays with the word before it, unless it opens a segment.
void time_silent_words(std::span<WrittenWord> words) {
  const auto timed =
      std::ranges::find_if(words, [](const WrittenWord& w) { return w.time.has_value(); });
  if (timed == words.end()) return;
  double now = timed->time.value_or(TimeSpan()).begin;
  for (WrittenWord& word : words) {
    if (!word.time && !word.confidence) word.time = {now, now};
    if (word.time) now = word.time->end;
  }
}

/// Praat and many other readers refuse a word that lasts no time. So each run of those takes a
/// moment from the word before it, or else from the word after it.
void make_room(std::vector<TextSegment>& segments, std::vector<TimedPhone>& phones) {
  constexpr double kMoment = 0.01, kLeast = 1e-6;
  std::vector<TimeSpan*> spans;
  for (TextSegment& segment : segments) {
    for (WrittenWord& word : segment.words) {
      if (word.time) spans.push_back(&*word.time);
    }
  }
  const auto length = [](const TimeSpan* span) { return span->end - span->begin; };
  for (std::size_t first = 0, end = 0; first < spans.size(); first = end) {
    end = first + 1;
    if (length(spans[first]) > kLeast) continue;
    const double at = spans[first]->begin;
    while (end < spans.size() && spans[end]->end - at <= kLeast) ++end;
    const bool leans_back = first > 0 && at - spans[first - 1]->end < kLeast;
    const bool leans_on = !leans_back && end < spans.size() && spans[end]->begin - at < kLeast;
    TimeSpan* giver = leans_back ? spans[first - 1] : leans_on ? spans[end] : nullptr;
    if (giver == nullptr) continue;
    const auto count = static_cast<double>(end - first);
    const double taken = std::min({count * kMoment, 2 * kMoment, length(giver) / 2});
    const auto phone = std::ranges::lower_bound(phones, at + (leans_back ? -kLeast : kLeast), {},
                                                [](const TimedPhone& p) { return p.time.end; });
    const bool has_phone = phone != phones.end() && shared_time(phone->time, *giver) > kLeast;
    const double edge = at + (leans_back ? -taken : taken);
    (leans_back ? giver->end : giver->begin) = edge;
    if (has_phone && length(&phone->time) > taken)
      (leans_back ? phone->time.end : phone->time.begin) = edge;
    for (std::size_t i = first; i < end; ++i) {
      const double begin = std::min(at, edge) + taken * static_cast<double>(i - first) / count;
      *spans[i] = {begin, begin + taken / count};
    }
  }
}

void span_segments(std::vector<TextSegment>& segments) {
  for (TextSegment& segment : segments) {
    segment.time.reset();
    for (const WrittenWord& word : segment.words) {
      if (word.time) segment.time = {segment.time.value_or(*word.time).begin, word.time->end};
    }
  }
}

UnalignedStretch in_written_words(const Disagreement& found, const Script& script,
                                  const WrittenWords& words, double shift) {
  const int begin = found.first_word < std::ssize(script) ? script[found.first_word].begin
                                                          : static_cast<int>(words.size());
  const int end = found.end_word > found.first_word ? script[found.end_word - 1].end : begin;
  return {found.kind, to_seconds(found.frames, shift), begin,
          join_words({words.begin() + begin, words.begin() + end})};
}

}  // namespace

std::string_view kind_name(Disagreement::Kind kind) {
  switch (kind) {
    case Disagreement::Kind::kUnknownWords:
      return "unknown";
    case Disagreement::Kind::kMismatch:
      return "mismatch";
    case Disagreement::Kind::kNotSpoken:
      return "not-spoken";
    case Disagreement::Kind::kNotWritten:
      break;
  }
  return "not-written";
}

Script script_of_track(const TextTrack& track, const ScriptLexicon& lexicon) {
  const WrittenWords words = track.words();
  std::vector<std::string_view> tokens;
  std::vector<bool> begins_sentence(words.size() + 1);
  for (const WrittenWord& word : words) {
    tokens.push_back(word.bare());
    begins_sentence[tokens.size()] = ends_sentence(word.text);
  }
  for (std::size_t first = 0; const TextSegment& segment : track.segments) {
    begins_sentence[first] = true;
    first += first_choices(segment.words).size();
  }
  Script script = lexicon.script_of(tokens);
  for (int end = 0; ScriptWord & word : script) {
    word.begins_sentence = word.begin >= end && begins_sentence[word.begin];
    end = word.end;
  }
  return script;
}

AlignedTrack time_track(TextTrack track, const Script& script, const ScriptAlignment& alignment,
                        const WordTimes& times, const ScriptLexicon& lexicon,
                        const TrackTiming& timing) {
  const double shift = timing.frame_shift;
  WrittenWords words = track.words();
  for (WrittenWord& word : words) word = {.text = std::move(word.text), .optional = word.optional};
  const std::vector<bool> is_unspoken = time_written_words(words, script, times, shift);

  AlignedTrack result;
  for (const Disagreement& found : times.disagreements) {
    result.unaligned.push_back(in_written_words(found, script, words, shift));
  }
  for (std::size_t next = 0; TextSegment & segment : track.segments) {
    const std::size_t end = next + first_choices(segment.words).size();
    for (segment.words.clear(); next < end; ++next) {
      result.num_words += words[next].confidence ? 1 : 0;
      result.num_aligned += words[next].confidence > 0 ? 1 : 0;
      if (timing.keep_unspoken || !is_unspoken[next]) segment.words.push_back(words[next]);
    }
    time_silent_words(segment.words);
  }
  std::erase_if(track.segments, [](const TextSegment& segment) { return segment.words.empty(); });
  track.phones.clear();
  for (const HeardWord& word : alignment.words) {
    for (const auto& [phone, begin, end] : word.phones) {
      track.phones.push_back(
          {std::string(lexicon.phone_name(phone)), to_seconds({begin, end}, shift)});
    }
  }
  make_room(track.segments, track.phones);
  span_segments(track.segments);
  result.track = std::move(track);
  return result;
}

}  // namespace quorum
