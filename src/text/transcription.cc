#include "text/transcription.h"

#include <algorithm>
#include <span>

#include "base/text.h"

namespace quorum {
namespace {

void append_first_choices(const WrittenWords& words, WrittenWords& result) {
  for (const WrittenWord& word : words) {
    if (word.is_choice()) {
      append_first_choices(word.alternatives.front(), result);
    } else {
      result.push_back(word);
    }
  }
}

template <class Test>
bool any_word(const WrittenWords& words, Test test) {
  return std::ranges::any_of(words, [&](const WrittenWord& word) {
    return test(word) || std::ranges::any_of(word.alternatives, [&](const WrittenWords& choice) {
             return any_word(choice, test);
           });
  });
}

template <class Test>
bool any_segment(const Transcription& transcription, Test test) {
  return std::ranges::any_of(transcription.tracks, [&](const auto& entry) {
    return std::ranges::any_of(entry.second.segments, test);
  });
}

void share_time(std::span<WrittenWord> words, TimeSpan span) {
  double length = 0, before = 0;
  for (const WrittenWord& word : words) length += static_cast<double>(word.text.size() + 1);
  const auto now = [&] { return span.begin + (span.end - span.begin) * (before / length); };
  for (WrittenWord& word : words) {
    const double begin = now();
    before += static_cast<double>(word.text.size() + 1);
    word.time = {begin, now()};
  }
}

/// Gives times to each run of words that has none, if a neighbour or `bounds` has any.
void fill_times(std::span<WrittenWord> words, std::optional<TimeSpan> bounds) {
  const auto is_timed = [](const WrittenWord& word) { return word.time.has_value(); };
  for (auto first = words.begin(); first != words.end();) {
    first = std::find_if_not(first, words.end(), is_timed);
    const auto last = std::find_if(first, words.end(), is_timed);
    std::optional<double> begin, end;
    if (bounds) begin = bounds->begin, end = bounds->end;
    if (first != words.begin()) begin = first[-1].time.value_or(TimeSpan()).end;
    if (last != words.end()) end = last->time.value_or(TimeSpan()).begin;
    if (!begin && !end) return;
    const double from = begin.value_or(end.value_or(0));
    share_time({first, last}, {from, std::max(from, end.value_or(from))});
    first = last;
  }
}

}  // namespace

WrittenWords TextTrack::words() const {
  std::size_t size = 0;
  for (const TextSegment& segment : segments) size += segment.words.size();
  WrittenWords result;
  result.reserve(size);
  for (const TextSegment& segment : segments) append_first_choices(segment.words, result);
  return result;
}

WrittenWords TextTrack::timed_words() const {
  WrittenWords result;
  if (segments.size() == 1) result.reserve(segments[0].words.size());
  for (const TextSegment& segment : segments) {
    const std::size_t first = result.size();
    append_first_choices(segment.words, result);
    fill_times(std::span(result).subspan(first), segment.time);
  }
  fill_times(result, std::nullopt);
  return result;
}

bool Transcription::has_word_times() const {
  return any_segment(*this, [](const TextSegment& segment) {
    return any_word(segment.words, [](const WrittenWord& word) { return word.time.has_value(); });
  });
}

bool Transcription::has_times() const {
  return any_segment(*this, [](const TextSegment& segment) { return segment.time.has_value(); }) ||
         has_word_times();
}

bool Transcription::has_confidences() const {
  return any_segment(*this, [](const TextSegment& segment) {
    return any_word(segment.words,
                    [](const WrittenWord& word) { return word.confidence.has_value(); });
  });
}

WrittenWords first_choices(const WrittenWords& words) {
  WrittenWords result;
  result.reserve(words.size());
  append_first_choices(words, result);
  return result;
}

WrittenWords to_written_words(std::string_view text) {
  const std::vector<std::string_view> spellings = split_words(text);
  WrittenWords words(spellings.size());
  for (std::size_t i = 0; i < words.size(); ++i) words[i].text = spellings[i];
  return words;
}

std::string join_words(const WrittenWords& words) {
  std::string text;
  for (const WrittenWord& word : words) {
    const std::string next = word.is_choice() ? join_words(word.alternatives.front()) : word.text;
    if (!text.empty() && !next.empty()) text += ' ';
    text += next;
  }
  return text;
}

}  // namespace quorum
