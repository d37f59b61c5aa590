#include "align/word_times.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace quorum {
namespace {

using FrameSpans = std::vector<FrameSpan>;

int total_size(const FrameSpans& spans) {
  int total = 0;
  for (const FrameSpan span : spans) total += span.size();
  return total;
}

FrameSpans joined_across(const FrameSpans& spans, int longest_gap) {
  FrameSpans joined;
  for (const FrameSpan span : spans) {
    if (joined.empty() || span.begin - joined.back().end > longest_gap) joined.push_back(span);
    joined.back().end = span.end;
  }
  return joined;
}

/// The first `count` frames of the spans, or the last.
FrameSpans end_of(FrameSpans spans, int count, bool from_the_back) {
  if (from_the_back) std::ranges::reverse(spans);
  for (FrameSpan& span : spans) {
    const int size = std::min(span.size(), count);
    span = from_the_back ? FrameSpan{span.end - size, span.end}
                         : FrameSpan{span.begin, span.begin + size};
    count -= size;
  }
  std::erase_if(spans, [](FrameSpan span) { return span.size() == 0; });
  if (from_the_back) std::ranges::reverse(spans);
  return spans;
}

/// About how many frames a word takes.
int likely_length(const ScriptWord& word) {
  constexpr int kFramesOfPhone = 8, kFramesOfLetter = 7;
  if (!word.variants.empty()) return kFramesOfPhone * static_cast<int>(word.variants[0].size());
  const auto starts_letter = [](char byte) { return (byte & 0xC0) != 0x80; };
  return kFramesOfLetter *
         std::max(1, static_cast<int>(std::ranges::count_if(word.reading, starts_letter)));
}

class GapFiller {
 public:
  GapFiller(const Script& script, const ScriptAlignment& alignment, std::span<const float> evidence)
      : script_(script), evidence_(evidence), result_{std::vector<WordTime>(script.size())} {
    double sum = 0, count = 0;
    for (const HeardWord& word : alignment.words) {
      sum += evidence_in(word.frames());
      count += word.frames().size();
    }
    // Speech is what stands out from silence about as clearly as the aligned words do.
    constexpr double kShareOfUsual = 0.7;
    threshold_ = kShareOfUsual * sum / std::max(count, 1.0);
  }

  WordTimes run(const ScriptAlignment& alignment) {
    int next_word = 0, next_frame = 0;
    for (const HeardWord& word : alignment.words) {
      fill(next_word, word.word, {next_frame, word.frames().begin});
      const float confidence = 1 / (1 + std::exp(word.misfit - alignment.penalty));
      result_.words[word.word] = {word.frames(), std::max(confidence, 0.01F)};
      next_word = word.word + 1;
      next_frame = word.frames().end;
    }
    fill(next_word, static_cast<int>(script_.size()),
         {next_frame, static_cast<int>(evidence_.size())});
    return std::move(result_);
  }

 private:
  using Kind = Disagreement::Kind;

  double evidence_in(FrameSpan span) const {
    constexpr float kMostEvidence = 12;
    double sum = 0;
    for (int t = span.begin; t < span.end; ++t) sum += std::min(evidence_[t], kMostEvidence);
    return sum;
  }

  FrameSpans speech_in(FrameSpan gap) const {
    constexpr int kReach = 5, kLongestDip = 20, kShortest = 6;
    FrameSpans loud;
    for (int t = gap.begin; t < gap.end; ++t) {
      const FrameSpan around{std::max(t - kReach, gap.begin), std::min(t + kReach + 1, gap.end)};
      if (evidence_in(around) > threshold_ * around.size()) loud.push_back({t, t + 1});
    }
    FrameSpans speech = joined_across(loud, kLongestDip);
    std::erase_if(speech, [](FrameSpan span) { return span.size() < kShortest; });
    return speech;
  }

  void report_unwritten(const FrameSpans& speech, int word) {
    constexpr int kLongestPause = 200, kShortestPassage = 50;
    auto next = speech.begin();
    for (const FrameSpan passage : joined_across(speech, kLongestPause)) {
      int size = 0;
      for (; next != speech.end() && next->end <= passage.end; ++next) size += next->size();
      if (size >= kShortestPassage)
        result_.disagreements.push_back({Kind::kNotWritten, passage, word, word});
    }
  }

  /// Whether words that could be at either end of a long gap belong with what follows it.
  bool leans_forward(int first, int end, FrameSpan gap) const {
    if (first == 0 || end == std::ssize(script_)) return first == 0;
    if (script_[first].begins_sentence != script_[end].begins_sentence)
      return script_[first].begins_sentence;
    const int reach = std::min(gap.size(), 20);
    return evidence_in({gap.end - reach, gap.end}) > evidence_in({gap.begin, gap.begin + reach});
  }

  /// Each word takes its share of the frames, and stays within the span that holds its middle.
  void spread(int first, int end, int length, const FrameSpans& spans) {
    const double stretch = static_cast<double>(total_size(spans)) / length;
    auto span = spans.begin();
    int before_span = 0, before_word = 0;
    for (int i = first; i < end; ++i) {
      const double from = stretch * before_word;
      const double to = stretch * (before_word += likely_length(script_[i]));
      while (span + 1 != spans.end() && (from + to) / 2 > before_span + span->size()) {
        before_span += span++->size();
      }
      const auto frame = [&](double share) {
        return span->begin +
               std::clamp(static_cast<int>(std::lround(share)) - before_span, 0, span->size());
      };
      result_.words[i].frames = {frame(from), frame(to)};
    }
  }

  void fill(int first, int end, FrameSpan gap) {
    constexpr int kFewWords = 3, kMostStretch = 3, kSlack = 100;
    FrameSpans speech = speech_in(gap);
    if (first == end) return report_unwritten(speech, first);
    const auto words = std::span(script_).subspan(first, end - first);
    int length = 0;
    for (const ScriptWord& word : words) length += likely_length(word);
    const int room = total_size(speech);
    // Speech in loud noise shows little evidence, so any sound counts for something.
    const auto num_sounding = std::ranges::count_if(evidence_.subspan(gap.begin, gap.size()),
                                                    [](float evidence) { return evidence > 0; });
    const bool lacks_speech = room * kMostStretch < length;
    if (end - first > kFewWords && lacks_speech && num_sounding < length / 2) {
      return result_.disagreements.push_back({Kind::kNotSpoken, gap, first, end});
    }
    const bool is_late = leans_forward(first, end, gap);
    FrameSpans rest;
    if (room > kMostStretch * length + kSlack) {
      rest = end_of(speech, room - length, !is_late);
      speech = end_of(speech, length, is_late);
    } else if (gap.size() <= length || speech.empty() ||
               (lacks_speech && end - first > kFewWords)) {
      speech = gap.size() == 0 ? FrameSpans{gap} : end_of({gap}, length, is_late);
    }
    spread(first, end, length, speech);
    const bool are_unknown =
        std::ranges::all_of(words, [](const ScriptWord& word) { return word.variants.empty(); });
    if (is_late) report_unwritten(rest, first);
    result_.disagreements.push_back({are_unknown ? Kind::kUnknownWords : Kind::kMismatch,
                                     {speech.front().begin, speech.back().end},
                                     first,
                                     end});
    if (!is_late) report_unwritten(rest, end);
  }

  const Script& script_;
  std::span<const float> evidence_;
  double threshold_ = 0;
  WordTimes result_;
};

}  // namespace

WordTimes time_words(const Script& script, const ScriptAlignment& alignment,
                     std::span<const float> speech_evidence) {
  return GapFiller(script, alignment, speech_evidence).run(alignment);
}

}  // namespace quorum
