// Praat's TextGrid. The long form is the short one with comments, so one parser reads both.
#include <algorithm>
#include <cmath>

#include "text/format/parsers.h"

namespace quorum {
namespace {

struct GridInterval {
  TimeSpan time;
  std::string text;
};

struct GridTier {
  std::string name;
  std::vector<GridInterval> intervals;  // Those with text, in order.
  /// `ann - words` has the speaker `ann` and the kind `words`, as the Montreal aligner names them.
  std::string speaker, kind;
};

/// Gives the numbers and quoted texts of a file, and passes over all else.
class GridScanner {
 public:
  explicit GridScanner(TextReader& reader) : reader_(reader) {}

  double number() {
    const std::string_view word = next_value();
    const std::optional<double> value = parse_number<double>(word);
    if (!value || !(std::abs(*value) <= kLatestTime)) {
      reader_.reject("expected a number of the TextGrid, found '{}'", excerpt(word));
    }
    rest_.remove_prefix(word.size());
    return std::max(*value, 0.0);
  }

  std::string text() {
    if (const std::string_view word = next_value(); !word.starts_with('"')) {
      reader_.reject("expected a quoted text of the TextGrid, found '{}'", excerpt(word));
    }
    rest_.remove_prefix(1);
    for (std::string value;;) {
      const std::size_t quote = rest_.find('"');
      value += rest_.substr(0, quote);
      if (quote == rest_.npos) {
        value += ' ';
        next_line();
        continue;
      }
      rest_.remove_prefix(quote + 1);
      if (!rest_.starts_with('"')) return value;
      value += '"';
      rest_.remove_prefix(1);
    }
  }

 private:
  void next_line() {
    if (!reader_.next()) reader_.reject("the TextGrid ends early; is it truncated?");
    rest_ = reader_.line();
  }

  std::string_view next_value() {
    for (;;) {
      rest_ = trim(rest_);
      if (rest_.empty() || rest_[0] == '!') {
        next_line();
        continue;
      }
      const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t="));
      if (std::string_view("\"+-.0123456789").find(rest_[0]) != rest_.npos) return word;
      rest_.remove_prefix(std::max<std::size_t>(word.size(), 1));
    }
  }

  TextReader& reader_;
  std::string_view rest_;
};

GridTier read_grid_tier(GridScanner& scanner, const TextReader& reader) {
  const std::string type = scanner.text();
  if (type != "IntervalTier" && type != "TextTier") {
    reader.reject("expected an IntervalTier or a TextTier, found '{}'", excerpt(type));
  }
  GridTier tier{.name = scanner.text()};
  const std::size_t dash = tier.name.rfind(" - ");
  if (dash != std::string::npos) tier.speaker = tier.name.substr(0, dash);
  tier.kind = ascii_lowered(tier.name.substr(dash == std::string::npos ? 0 : dash + 3));
  if (!tier.kind.ends_with('s')) tier.kind += 's';
  scanner.number();  // The tier's own beginning and end.
  scanner.number();
  for (auto left = std::llround(scanner.number()); left > 0; --left) {
    const double begin = scanner.number();
    const double end = type == "IntervalTier" ? scanner.number() : begin;
    const std::string text(trim(scanner.text()));
    if (end < begin) reader.reject("an interval cannot run from {} to {} seconds", begin, end);
    if (type == "IntervalTier" && !text.empty() && text != "<eps>") {
      tier.intervals.push_back({{begin, end}, text});
    }
  }
  return tier;
}

using GridTiers = std::vector<const GridTier*>;

GridTiers tiers_of_text(const std::vector<GridTier>& tiers, std::string_view asked,
                        const std::string& file) {
  const auto having = [&](auto test) {
    GridTiers found;
    for (const GridTier& tier : tiers) {
      if (test(tier)) found.push_back(&tier);
    }
    return found;
  };
  std::string names;
  for (const GridTier& tier : tiers)
    names += (names.empty() ? "'" : ", '") + excerpt(tier.name) + "'";
  GridTiers chosen;
  for (const std::string_view name : split(asked, ',')) {
    const GridTiers named = having([&](const GridTier& tier) { return tier.name == name; });
    if (named.empty()) fail("{}: the TextGrid has no tier '{}', only {}", file, name, names);
    chosen.push_back(named[0]);
  }
  for (const std::string_view kind : {"words", "segments"}) {
    if (chosen.empty()) chosen = having([&](const GridTier& tier) { return tier.kind == kind; });
  }
  if (!chosen.empty()) return chosen;
  chosen =
      having([](const auto& tier) { return tier.kind != "phones" && !tier.intervals.empty(); });
  if (chosen.size() > 1) {
    fail("{}: say with --tier which tiers of the TextGrid hold the words: {}", file, names);
  }
  return chosen;
}

/// The interval at the middle of `time` in the speaker's tier of this kind, if there is one.
class GridLookup {
 public:
  explicit GridLookup(const std::vector<GridTier>& tiers) {
    for (const GridTier& tier : tiers) tiers_.try_emplace({tier.speaker, tier.kind}, &tier);
  }

  const GridInterval* at(const std::string& speaker, const char* kind, TimeSpan time) const {
    const auto tier = tiers_.find({speaker, kind});
    if (tier == tiers_.end()) return nullptr;
    const std::vector<GridInterval>& intervals = tier->second->intervals;
    const auto found = std::ranges::upper_bound(intervals, time.middle(), {},
                                                [](const GridInterval& i) { return i.time.end; });
    return found != intervals.end() && found->time.begin <= time.middle() ? &*found : nullptr;
  }

 private:
  std::map<std::pair<std::string, std::string>, const GridTier*> tiers_;
};

/// The words of one interval, and the interval of the segment that they belong to, if any.
struct GridEntry {
  double order;
  const GridInterval* segment;
  TextSegment content;
};

void add_grid_entries(const GridTier& tier, const std::string& speaker, const GridLookup& lookup,
                      std::vector<GridEntry>& entries) {
  const bool of_words =
      tier.kind == "words" ||
      (tier.kind != "segments" && std::ranges::none_of(tier.intervals, [](const GridInterval& i) {
         return std::ranges::any_of(i.text, is_blank);
       }));
  for (const GridInterval& interval : tier.intervals) {
    const auto beside = [&](const char* kind) {
      return lookup.at(tier.speaker, kind, interval.time);
    };
    GridEntry entry{interval.time.begin,
                    of_words ? beside("segments") : &interval,
                    {.speaker = speaker, .words = to_written_words(interval.text)}};
    if (entry.segment) {
      entry.order = entry.segment->time.begin;
      entry.content.time = entry.segment->time;
    }
    if (const GridInterval* labels = beside("labels")) {
      for (const auto label : split(labels->text, ',')) entry.content.labels.emplace_back(label);
    }
    for (WrittenWord& word : entry.content.words) {
      if (of_words) word.time = interval.time;
      if (const GridInterval* confidence = of_words ? beside("confidences") : nullptr) {
        const std::optional<float> value = parse_number<float>(confidence->text);
        if (value >= 0.0F && value <= 1.0F) word.confidence = value;
      }
    }
    entries.push_back(std::move(entry));
  }
}

std::vector<TextSegment> join_grid_entries(std::vector<GridEntry> entries) {
  std::ranges::stable_sort(entries, {}, &GridEntry::order);
  std::vector<TextSegment> segments;
  const GridInterval* open = nullptr;
  for (GridEntry& entry : entries) {
    if (segments.empty() || entry.segment != open ||
        entry.content.speaker != segments.back().speaker) {
      segments.push_back(std::move(entry.content));
    } else {
      std::ranges::move(entry.content.words, std::back_inserter(segments.back().words));
    }
    open = entry.segment;
  }
  return segments;
}

}  // namespace

ParsedText parse_textgrid(TextReader reader, std::string_view tiers) {
  GridScanner scanner(reader);
  if (!scanner.text().starts_with("ooTextFile") || scanner.text() != "TextGrid") {
    reader.reject("expected a TextGrid that Praat saved as a text file, long or short");
  }
  scanner.number();
  const double duration = scanner.number();
  std::vector<GridTier> all;
  for (auto left = std::llround(scanner.number()); left > 0; --left) {
    all.push_back(read_grid_tier(scanner, reader));
    std::ranges::stable_sort(all.back().intervals, {}, [](const auto& i) { return i.time.end; });
  }

  const GridLookup lookup(all);
  const GridTiers chosen = tiers_of_text(all, tiers, reader.name());
  std::vector<GridEntry> entries;
  for (const GridTier* tier : chosen) {
    const bool named_after_speaker = chosen.size() > 1 && tier->speaker.empty() &&
                                     tier->kind != "words" && tier->kind != "segments";
    add_grid_entries(*tier, named_after_speaker ? tier->name : tier->speaker, lookup, entries);
  }
  ParsedText text = keyless_text(join_grid_entries(std::move(entries)));
  TextTrack& track = text.tracks[0];
  track.duration = duration;
  for (const GridTier& tier : all) {
    if (tier.kind != "phones") continue;
    for (const GridInterval& phone : tier.intervals)
      track.phones.push_back({phone.text, phone.time});
  }
  std::ranges::stable_sort(track.phones, {}, [](const TimedPhone& p) { return p.time.begin; });
  return text;
}

}  // namespace quorum
