#include "text/format/cues.h"

#include <algorithm>
#include <limits>
#include <span>

#include "text/format/printers.h"

namespace quorum {
namespace {

constexpr double kLongestPauseInCue = 1.5;  // Seconds.
constexpr double kShortestCue = 1;          // Seconds, if the next cue and the audio leave room.

struct CueWord {
  std::string_view text;
  TimeSpan time;
  int width;
  double cut_cost;  // Of ending a cue or a line after this word: from 0 to 1.
};

using CueWords = std::span<const CueWord>;

double cut_cost(std::string_view word, double pause) {
  const auto ends_with_any = [&](std::initializer_list<std::string_view> marks) {
    return std::ranges::any_of(marks, [&](std::string_view mark) { return word.ends_with(mark); });
  };
  if (word.size() > 1 && ends_with_any({"\"", ")"})) word.remove_suffix(1);
  double cost = 1;
  if (ends_with_any({",", ";", ":", "—", "，", "、", "،"})) cost = 0.4;
  if (ends_with_any({".", "?", "!", "…", "。", "？", "！", "।", "؟"})) cost = 0;
  constexpr double kClearPause = 0.5;
  return cost * (1 - std::clamp(pause / kClearPause, 0.0, 1.0));
}

std::vector<CueWord> cue_words(const WrittenWords& words) {
  std::vector<TimeSpan> times;
  for (const WrittenWord& word : words) times.push_back(word.time.value_or(TimeSpan()));
  times = untangle_spans(std::move(times));
  std::vector<CueWord> result;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& text = words[i].text;
    const auto width = std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
    const double pause = i + 1 < words.size() ? times[i + 1].begin - times[i].end : 0;
    result.push_back({text, times[i], static_cast<int>(width), cut_cost(text, pause)});
  }
  return result;
}

/// The cheapest way to cut words into runs, by dynamic programming as in Knuth and Plass's breaking
/// of paragraphs. A run costs `run_cost`, plus the square of its unused share of the room, which
/// evens the runs out, plus the cut after it. It may fill `num_lines` lines and `seconds`.
std::vector<CueWords> cut_runs(CueWords words, int line_length, int num_lines, double seconds,
                               double run_cost, double cut_weight) {
  std::vector<double> best(words.size() + 1, std::numeric_limits<double>::infinity());
  std::vector<std::size_t> start(words.size() + 1);
  best[0] = 0;
  for (std::size_t first = 0; first < words.size(); ++first) {
    int lines = 1, column = -1, width = -1;
    for (std::size_t last = first; last < words.size(); ++last) {
      const CueWord& word = words[last];
      column += 1 + word.width;
      width += 1 + word.width;
      if (last > first) {
        if (column > line_length) ++lines, column = word.width;
        if (lines > num_lines || word.time.end - words[first].time.begin > seconds ||
            word.time.begin - words[last - 1].time.end > kLongestPauseInCue) {
          break;
        }
      }
      const double unused = std::max(0.0, 1 - width / (1.0 * line_length * num_lines));
      const double cost = best[first] + run_cost + unused * unused + cut_weight * word.cut_cost;
      if (cost < best[last + 1]) best[last + 1] = cost, start[last + 1] = first;
    }
  }
  std::vector<CueWords> runs;
  for (std::size_t end = words.size(); end > 0; end = start[end]) {
    runs.push_back(words.subspan(start[end], end - start[end]));
  }
  std::ranges::reverse(runs);
  return runs;
}

std::vector<std::string> break_lines(CueWords words, int line_length) {
  // So costly that no more lines are used than are needed.
  constexpr double kLineCost = 100, kCutWeight = 0.2;
  std::vector<std::string> lines;
  for (const CueWords run : cut_runs(words, line_length, 1, std::numeric_limits<double>::infinity(),
                                     kLineCost, kCutWeight)) {
    std::string& line = lines.emplace_back();
    for (const CueWord& word : run) line.append(line.empty() ? "" : " ").append(word.text);
  }
  return lines;
}

}  // namespace

std::vector<Cue> cut_into_cues(const TextTrack& track, const SubtitleLayout& layout,
                               bool name_speakers) {
  // Two cuts at the ends of sentences are about as good as one within a phrase.
  constexpr double kCueCost = 0.5, kCutWeight = 1.5;
  std::vector<Cue> cues;
  std::string speaker;
  for (TextSegment& segment : timed_segments(track)) {
    if (segment.words.empty()) continue;
    if (name_speakers && !segment.speaker.empty() && segment.speaker != speaker) {
      segment.words[0].text.insert(0, join_words(to_written_words(segment.speaker)) + ": ");
    }
    speaker = segment.speaker;
    const std::vector<CueWord> words = cue_words(segment.words);
    for (const CueWords run :
         cut_runs(words, layout.line_length, layout.lines, layout.seconds, kCueCost, kCutWeight)) {
      cues.push_back({{run.front().time.begin, run.back().time.end},
                      speaker,
                      break_lines(run, layout.line_length)});
    }
  }
  std::ranges::stable_sort(cues, {}, [](const Cue& cue) { return cue.time.begin; });
  for (std::size_t i = 0; i < cues.size(); ++i) {
    TimeSpan& time = cues[i].time;
    const double wanted = time.begin + std::min(kShortestCue, layout.seconds);
    const double room =
        i + 1 < cues.size() ? cues[i + 1].time.begin : track.duration.value_or(wanted);
    time.end = std::max(time.end, std::min(wanted, room));
  }
  return cues;
}

}  // namespace quorum
