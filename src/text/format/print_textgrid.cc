// Praat's long form, with the tiers `words`, `phones`, `confidences`, `segments` and `labels`.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "base/text.h"
#include "text/format/printers.h"

namespace quorum {
namespace {

/// In milliseconds, so that one interval ends exactly where the next begins.
struct TierInterval {
  long long begin, end;
  std::string text;
};

/// Intervals that cover a tier from 0. Praat allows no overlap, and no interval without length.
class TierBuilder {
 public:
  /// The interval is moved later if it must be. Returns where it is.
  TimeSpan add(TimeSpan time, std::string text) {
    const long long begin = std::max(end(), std::llround(time.begin * 1000));
    pad_to(begin);
    intervals_.push_back(
        {begin, std::max(begin + 1, std::llround(time.end * 1000)), std::move(text)});
    return {static_cast<double>(begin) / 1000, static_cast<double>(end()) / 1000};
  }

  void pad_to(long long time) {
    if (time > end()) intervals_.push_back({end(), time, ""});
  }

  long long end() const { return intervals_.empty() ? 0 : intervals_.back().end; }
  const std::vector<TierInterval>& intervals() const { return intervals_; }

 private:
  std::vector<TierInterval> intervals_;
};

/// Tiers in the order in which they are first asked for.
class TierList {
 public:
  TierBuilder& tier(const std::string& speaker, const std::string& kind) {
    const std::string name = speaker.empty() ? kind : speaker + " - " + kind;
    const auto [place, is_new] = tiers.try_emplace(name);
    if (is_new) names.push_back(name);
    return place->second;
  }

  std::vector<std::string> names;
  std::map<std::string, TierBuilder> tiers;
};

std::string praat_text(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, is_blank(c) ? ' ' : c);
  return quoted + '"';
}

std::string praat_range(long long begin, long long end, int indent) {
  return fmt::format("{0:{1}}xmin = {2}\n{0:{1}}xmax = {3}\n", "", indent,
                     static_cast<double>(begin) / 1000, static_cast<double>(end) / 1000);
}

TierList make_tiers(const TextTrack& track) {
  // Times that were only shared out among a subtitle's words would pass for an alignment.
  const bool words_are_timed =
      std::ranges::any_of(track.words(), [](const WrittenWord& w) { return w.time.has_value(); });
  std::vector<TextSegment> segments = timed_segments(track);
  TierList list;
  for (TextSegment& segment : segments) {
    if (!words_are_timed) break;
    std::vector<TimeSpan> times;
    for (const WrittenWord& word : segment.words) times.push_back(word.time.value_or(TimeSpan()));
    times = untangle_spans(std::move(times));
    for (std::size_t i = 0; i < times.size(); ++i) {
      const TimeSpan placed =
          list.tier(segment.speaker, "words").add(times[i], segment.words[i].text);
      segment.words[i].time = placed;
      segment.time = joint_span(segment.time.value_or(placed), placed);
    }
  }
  for (const TimedPhone& phone : track.phones) list.tier("", "phones").add(phone.time, phone.name);
  for (const TextSegment& segment : segments) {
    for (const WrittenWord& word : segment.words) {
      if (!words_are_timed || !word.confidence || !word.time) continue;
      list.tier(segment.speaker, "confidences")
          .add(*word.time, fmt::format("{:.3f}", *word.confidence));
    }
  }
  for (const TextSegment& segment : segments) {
    if (!segment.time) continue;
    const TimeSpan placed =
        list.tier(segment.speaker, "segments").add(*segment.time, join_words(segment.words));
    if (segment.labels.empty()) continue;
    list.tier(segment.speaker, "labels")
        .add(placed, fmt::to_string(fmt::join(segment.labels, ",")));
  }
  if (list.names.empty()) list.tier("", "words");
  return list;
}

}  // namespace

std::string print_textgrid(const TextTrack& track) {
  TierList list = make_tiers(track);
  long long end = std::max(1LL, std::llround(track.duration.value_or(0) * 1000));
  for (const auto& [name, tier] : list.tiers) end = std::max(end, tier.end());

  std::string text = "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n";
  text += fmt::format("{}tiers? <exists>\nsize = {}\nitem []:\n", praat_range(0, end, 0),
                      list.names.size());
  for (int item = 0; const std::string& name : list.names) {
    TierBuilder& tier = list.tiers[name];
    tier.pad_to(end);
    text += fmt::format("    item [{}]:\n        class = \"IntervalTier\"\n        name = {}\n",
                        ++item, praat_text(name));
    text += fmt::format("{}        intervals: size = {}\n", praat_range(0, end, 8),
                        tier.intervals().size());
    for (int number = 0; const TierInterval& interval : tier.intervals()) {
      text += fmt::format("        intervals [{}]:\n{}            text = {}\n", ++number,
                          praat_range(interval.begin, interval.end, 12), praat_text(interval.text));
    }
  }
  return text;
}

}  // namespace quorum
