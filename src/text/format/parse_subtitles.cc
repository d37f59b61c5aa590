// SRT and WebVTT, and the lines `[00:01.000 --> 00:02.000] words` that Whisper prints.
#include <algorithm>
#include <array>

#include "text/format/parsers.h"

namespace quorum {
namespace {

/// `[hours:]minutes:seconds`, with a point or a comma before any fraction.
std::optional<double> parse_clock(std::string_view text) {
  if (text.find_first_not_of("0123456789:.,") != text.npos) return std::nullopt;
  std::string clock(text);
  std::ranges::replace(clock, ',', '.');
  const std::vector<std::string_view> parts = split(clock, ':');
  if (parts.size() != 2 && parts.size() != 3) return std::nullopt;
  double seconds = 0;
  for (const std::string_view part : parts) {
    const std::optional<double> value = parse_number<double>(part);
    if (!value) return std::nullopt;
    seconds = 60 * seconds + *value;
  }
  return seconds <= kLatestTime ? std::optional(seconds) : std::nullopt;
}

/// The length of the markup that begins the text, or 0. `<unk>` is a word, and no markup.
std::size_t markup_length(std::string_view text) {
  constexpr std::size_t kLongestTag = 256;
  text = text.substr(0, kLongestTag);
  if (text.starts_with("{\\")) return text.find('}') + 1;  // As in {\an8}.
  const std::size_t end = text.starts_with('<') ? text.find('>') : text.npos;
  if (end == text.npos) return 0;
  std::string_view tag = text.substr(1, end - 1);
  if (tag.starts_with('/')) tag.remove_prefix(1);
  const std::string name = ascii_lowered(tag.substr(0, tag.find_first_of(" \t.")));
  constexpr std::array kTags = {"b", "i", "u", "c", "v", "font", "lang", "ruby", "rt"};
  return std::ranges::find(kTags, name) != kTags.end() || parse_clock(tag) ? end + 1 : 0;
}

/// Moves one character or entity from `text` to `plain`.
void take_character(std::string_view& text, std::string& plain) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 10> kEntities = {
      {{"&amp;", "&"},
       {"&lt;", "<"},
       {"&gt;", ">"},
       {"&quot;", "\""},
       {"&apos;", "'"},
       {"&#39;", "'"},
       {"&#x27;", "'"},
       {"&nbsp;", " "},
       {"&lrm;", ""},
       {"&rlm;", ""}}};
  if (text[0] == '&') {
    for (const auto& [entity, character] : kEntities) {
      if (!text.starts_with(entity)) continue;
      plain += character;
      return text.remove_prefix(entity.size());
    }
  }
  plain += text[0];
  text.remove_prefix(1);
}

/// The name in `<v Ann>` or `<v.loud Ann>`.
std::string voice_name(std::string_view tag) {
  std::string name;
  tag = trim(tag.substr(std::min(tag.find(' '), tag.size() - 1)));
  for (tag.remove_suffix(1); !tag.empty();) take_character(tag, name);
  return name;
}

class SubtitleParser {
 public:
  explicit SubtitleParser(TextReader reader) : reader_(std::move(reader)) {}

  ParsedText parse() {
    for (int previous = -1; reader_.next(); previous = reader_.line_number()) {
      const bool opens_block = reader_.line_number() > previous + 1;
      if (read_timing(opens_block)) continue;
      const std::string_view first = reader_.words()[0];
      if (previous < 0 && first == "WEBVTT") is_vtt_ = true;
      if (opens_block) {
        in_comment_ =
            is_vtt_ && (previous < 0 || first == "NOTE" || first == "STYLE" || first == "REGION");
      }
      if (in_comment_) continue;
      lines_.emplace_back(reader_.line());
      last_opens_block_ = opens_block;
    }
    if (last_opens_block_ && !lines_.empty() && parse_number<int>(lines_.back())) {
      reader_.reject("the last subtitle has a number but no times; is the file truncated?");
    }
    finish_cue();
    sort_segments(segments_);
    return keyless_text(std::move(segments_));
  }

 private:
  bool read_timing(bool opens_block) {
    std::string_view line = reader_.line(), text;
    if (line.starts_with('[') && line.find(']') != line.npos) {
      text = line.substr(line.find(']') + 1);
      line = line.substr(1, line.find(']') - 1);
    }
    const std::size_t arrow = line.find("-->");
    const bool follows_name =
        !opens_block && !lines_.empty() && (last_opens_block_ || parse_number<int>(lines_.back()));
    const std::string_view before = trim(line.substr(0, arrow));
    const std::optional<double> begin = arrow == line.npos ? std::nullopt : parse_clock(before);
    if (!begin) {
      const bool due = follows_name && last_opens_block_ && parse_number<int>(lines_.back());
      if (!due) return false;
    }
    const auto after = split_words(arrow == line.npos ? "" : line.substr(arrow + 3));
    const std::optional<double> end = after.empty() ? std::nullopt : parse_clock(after[0]);
    if (!begin || !end) {
      reader_.reject("expected a subtitle's times, like 00:00:01,000 --> 00:00:02,500, found '{}'",
                     excerpt(reader_.line()));
    }
    if (follows_name) lines_.pop_back();
    finish_cue();
    time_ = {*begin, std::max(*begin, *end)};
    in_comment_ = last_opens_block_ = false;
    if (!text.empty()) lines_.emplace_back(text);
    return true;
  }

  void finish_cue() {
    if (lines_.empty()) return;
    if (!time_) {
      fail("{}: expected SRT or WebVTT, but '{}' has no line of times before it", reader_.name(),
           excerpt(lines_[0]));
    }
    std::vector<TextSegment> voices;
    std::string speaker;
    bool underlined = false;
    for (const std::string& line : lines_) {
      underlined = underlined || line.find("<u>") != line.npos;
      read_text(line, speaker, voices);
    }
    lines_.clear();

    // Whisper's --highlight_words repeats a subtitle for each word that it underlines.
    const bool repeated = (underlined || was_underlined_) && voices.size() == 1 &&
                          !segments_.empty() && segments_.back().words == voices[0].words;
    was_underlined_ = underlined;
    if (repeated) {
      segments_.back().time = joint_span(segments_.back().time.value_or(*time_), *time_);
      return;
    }
    for (TextSegment& voice : voices) {
      voice.time = time_;
      segments_.push_back(std::move(voice));
    }
  }

  void read_text(std::string_view line, std::string& speaker, std::vector<TextSegment>& voices) {
    // YouTube's captions scroll: a line comes once with each word marked, and then again bare.
    const bool marked = line.find("><c>") != line.npos;
    scrolls_ = scrolls_ || marked;
    std::string plain;
    const auto add_words = [&] {
      for (WrittenWord& word : to_written_words(plain)) {
        turn_of(speaker, voices).words.push_back(std::move(word));
      }
    };
    while (!line.empty()) {
      const std::size_t length = is_vtt_ && line[0] == '{' ? 0 : markup_length(line);
      if (length == 0) take_character(line, plain);
      if (length > 0 && line.starts_with("<v")) {
        add_words();
        plain.clear();
        speaker = voice_name(line.substr(0, length));
      }
      line.remove_prefix(length);
    }
    if (!scrolls_ || marked || plain != last_line_) add_words();
    last_line_ = plain;
  }

  TextReader reader_;
  std::vector<TextSegment> segments_;
  std::optional<TimeSpan> time_;
  std::vector<std::string> lines_;  // Since the last times. The last may name the next cue.
  std::string last_line_;
  bool last_opens_block_ = false, is_vtt_ = false, in_comment_ = false;
  bool was_underlined_ = false, scrolls_ = false;
};

}  // namespace

ParsedText parse_subtitles(TextReader reader) { return SubtitleParser(std::move(reader)).parse(); }

}  // namespace quorum
