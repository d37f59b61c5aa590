// What the printers share, and the formats that are a line for each word, segment or track.
#include "text/format/printers.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "base/error.h"
#include "base/log.h"
#include "base/text.h"
#include "text/format/file_names.h"

namespace quorum {
namespace {

std::string channel_field(const TextTrack& track) {
  return track.channel.empty() ? "1" : without_blanks(track.channel);
}

void append_sclite_words(const WrittenWords& words, const TextTrack& track, std::string& text) {
  for (const WrittenWord& word : words) {
    if (word.text == "@" || word.text.starts_with('{') || word.text == "}") {
      warn("{}: trn and STM cannot quote the word {}, which will be read as markup",
           track.recording, word.text);
    }
    text += word.is_choice() ? "{ " : word.text + ' ';
    for (const WrittenWords& alternative : word.alternatives) {
      if (alternative.empty()) text += "@ ";
      append_sclite_words(alternative, track, text);
      text += &alternative == &word.alternatives.back() ? "} " : "/ ";
    }
  }
}

std::size_t count_first_choices(const WrittenWords& words) {
  std::size_t count = 0;
  for (const WrittenWord& word : words) {
    count += word.is_choice() ? count_first_choices(word.alternatives[0]) : 1;
  }
  return count;
}

/// A CTM can hold choices whose own words are timed, and are no choices themselves.
bool has_ctm_choices(const TextTrack& track) {
  const auto is_timed_word = [](const WrittenWord& word) { return word.time && !word.is_choice(); };
  bool found = false;
  for (const TextSegment& segment : track.segments) {
    for (const WrittenWord& word : segment.words) {
      if (!word.time) return false;
      for (const WrittenWords& alternative : word.alternatives) {
        if (!std::ranges::all_of(alternative, is_timed_word)) return false;
        found = true;
      }
    }
  }
  return found;
}

void append_ctm_words(const WrittenWords& words, const std::string& recording,
                      const std::string& channel, std::string& text) {
  const auto mark = [&](std::string_view tag) {
    text += fmt::format("{} {} * * {}\n", recording, channel, tag);
  };
  for (const WrittenWord& word : words) {
    if (!word.is_choice()) {
      append_ctm_line(
          text, {recording, channel, word.time.value_or(TimeSpan()), word.text, word.confidence});
      continue;
    }
    mark("<ALT_BEGIN>");
    for (const WrittenWords& alternative : word.alternatives) {
      append_ctm_words(alternative, recording, channel, text);
      mark(&alternative == &word.alternatives.back() ? "<ALT_END>" : "<ALT>");
    }
  }
}

/// Whether a segment begins well before an earlier one ends, as when two people talk at once.
bool has_crosstalk(const TextTrack& track) {
  constexpr double kLeastOverlap = 0.25;
  double end = 0;
  for (const TextSegment& segment : track.segments) {
    if (!segment.time) continue;
    if (segment.time->begin < end - kLeastOverlap) return true;
    end = std::max(end, segment.time->end);
  }
  return false;
}

}  // namespace

void append_ctm_line(std::string& text, const CtmLine& line, CtmDigits digits) {
  const double ticks = std::pow(10, digits.time);
  const double begin = std::round(line.time.begin * ticks) / ticks;
  const double end = std::round(line.time.end * ticks) / ticks;
  text += fmt::format("{} {} {:.{}f} {:.{}f} {}", line.recording, line.channel, begin, digits.time,
                      end - begin, digits.time, line.word);
  if (line.confidence) text += fmt::format(" {:.{}f}", *line.confidence, digits.confidence);
  text += '\n';
}

std::string kaldi_text_line(std::string_view key, std::string_view words) {
  return fmt::format("{}{}{}\n", key, words.empty() ? "" : " ", words);
}

bool can_be_timed(const TextTrack& track) {
  bool has_words = false;
  for (const TextSegment& segment : track.segments) {
    if (segment.time && count_first_choices(segment.words) > 0) return true;
    has_words = has_words || !segment.words.empty();
    if (!segment.words.empty() && segment.words[0].time && !segment.words[0].is_choice())
      return true;
  }
  if (!has_words) return true;
  const WrittenWords words = track.timed_words();
  return words.empty() || words[0].time;
}

std::vector<TextSegment> timed_segments(const TextTrack& track) {
  WrittenWords words = track.timed_words();
  auto next = std::make_move_iterator(words.begin());
  std::vector<TextSegment> segments;
  for (const TextSegment& segment : track.segments) {
    const auto count = static_cast<std::ptrdiff_t>(count_first_choices(segment.words));
    TextSegment timed{
        segment.time, segment.speaker, segment.labels, segment.ignored, {next, next + count}};
    next += count;
    for (const WrittenWord& word : timed.words) {
      if (!segment.time && word.time)
        timed.time = joint_span(timed.time.value_or(*word.time), *word.time);
    }
    segments.push_back(std::move(timed));
  }
  return segments;
}

std::string print_plain_text(const TextTrack& track, bool name_speakers) {
  std::string text, speaker;
  for (const TextSegment& segment : track.segments) {
    const std::string words = join_words(segment.words);
    if (words.empty()) continue;
    if (name_speakers && !segment.speaker.empty() && segment.speaker != speaker) {
      text += join_words(to_written_words(segment.speaker)) + ": ";
    }
    speaker = segment.speaker;
    text += words + '\n';
  }
  return text;
}

std::string print_trn(const std::string& key, const TextTrack& track) {
  if (key.find('(') != key.npos) fail("trn cannot hold the key {}, which has a bracket", key);
  std::string text;
  for (const TextSegment& segment : track.segments) append_sclite_words(segment.words, track, text);
  if (text.starts_with(";;")) text.insert(0, "@ ");  // Or the line would be a comment.
  return fmt::format("{}({})\n", text, without_blanks(key));
}

std::string print_nlp(const TextTrack& track) {
  const WrittenWords all = track.words();
  const bool rated =
      std::ranges::any_of(all, [](const auto& w) { return w.confidence.has_value(); });
  std::string text =
      fmt::format("token|speaker|ts|endTs|punctuation|case|tags{}\n", rated ? "|confidence" : "");
  for (const TextSegment& segment : track.segments) {
    const std::string speaker = join_words(to_written_words(segment.speaker));
    for (const WrittenWord& word : first_choices(segment.words)) {
      if ((word.text + speaker).find('|') != std::string::npos) {
        fail("{}: NLP cannot hold a word or speaker with | in it, as at '{}'", track.recording,
             excerpt(word.text));
      }
      const std::size_t last = word.text.find_last_not_of(".,?!:;");
      const std::size_t length = last == std::string::npos ? word.text.size() : last + 1;
      text += fmt::format(
          "{}|{}|{}|{}||", word.text.substr(0, length), speaker,
          word.time ? fmt::format("{:.3f}|{:.3f}", word.time->begin, word.time->end) : "|",
          word.text.substr(length));
      if (rated) text += word.confidence ? fmt::format("|{:.3f}", *word.confidence) : "|";
      text += '\n';
    }
  }
  return text;
}

std::string print_ctm(const TextTrack& track) {
  const std::string recording = without_blanks(track.recording), channel = channel_field(track);
  std::string text;
  if (has_ctm_choices(track)) {
    for (const TextSegment& s : track.segments) append_ctm_words(s.words, recording, channel, text);
    return text;
  }
  WrittenWords words = track.timed_words();
  const auto time_of = [](const WrittenWord& word) { return word.time.value_or(TimeSpan()); };
  if (has_crosstalk(track)) {
    std::ranges::stable_sort(words, {}, [&](const WrittenWord& w) { return time_of(w).begin; });
  }
  std::vector<TimeSpan> times(words.size());
  std::ranges::transform(words, times.begin(), time_of);
  times = untangle_spans(std::move(times));
  for (std::size_t i = 0; i < words.size(); ++i) words[i].time = times[i];
  append_ctm_words(words, recording, channel, text);
  return text;
}

std::string print_stm_labels(const std::vector<LabelDefinition>& labels) {
  const auto field = [](std::string text) {
    std::ranges::replace_if(text, is_blank, ' ');
    std::ranges::replace(text, '"', '\'');
    return text;
  };
  std::string text;
  for (const LabelDefinition& label : labels) {
    text += fmt::format(";; LABEL \"{}\" \"{}\" \"{}\"\n", field(label.id), field(label.heading),
                        field(label.description));
  }
  return text;
}

std::string print_stm(const TextTrack& track) {
  const std::vector<TextSegment> timed = timed_segments(track);
  std::string text;
  for (std::size_t i = 0; i < timed.size(); ++i) {
    const TextSegment& segment = track.segments[i];
    const std::optional<TimeSpan> time = timed[i].time;
    if (!time) continue;  // It has no words either.
    std::string words = segment.ignored ? "IGNORE_TIME_SEGMENT_IN_SCORING" : "";
    append_sclite_words(segment.words, track, words);
    // A first word such as <unk> would be taken for the labels, if there were none.
    if (!segment.labels.empty() || words.starts_with('<')) {
      words.insert(0, without_blanks(fmt::format("<{}>", fmt::join(segment.labels, ","))) + ' ');
    }
    text += trim(fmt::format(
        "{} {} {} {:.3f} {:.3f} {}", without_blanks(track.recording), channel_field(track),
        without_blanks(segment.speaker.empty() ? track.recording : segment.speaker), time->begin,
        time->end, words));
    text += '\n';
  }
  return text;
}

}  // namespace quorum
