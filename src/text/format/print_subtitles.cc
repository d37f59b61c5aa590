#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "text/format/cues.h"
#include "text/format/printers.h"

namespace quorum {
namespace {

std::string subtitle_clock(long long milliseconds, char decimal_mark) {
  const long long seconds = milliseconds / 1000;
  return fmt::format("{:02}:{:02}:{:02}{}{:03}", seconds / 3600, seconds / 60 % 60, seconds % 60,
                     decimal_mark, milliseconds % 1000);
}

std::string escaped_for_vtt(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>') {
      escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;";
    } else {
      escaped += is_blank(c) ? ' ' : c;
    }
  }
  return escaped;
}

/// SRT has no escapes, and players show entities as they are. So text that would be taken for a
/// tag, an entity or a time is broken by an empty pair of tags, which shows as nothing.
std::string escaped_for_srt(std::string_view text) {
  const bool has_arrow = text.find("-->") != text.npos;
  std::string escaped;
  for (std::size_t i = 0; i < text.size(); ++i) {
    escaped += text[i];
    const std::string_view rest = text.substr(i + 1);
    if (rest.empty()) break;
    const bool is_entity =
        text[i] == '&' &&
        rest.substr(0, std::min<std::size_t>(rest.find(' '), 8)).find(';') != rest.npos;
    const bool is_time = has_arrow && text[i] == ':' && rest[0] >= '0' && rest[0] <= '9';
    if (text[i] == '<' || (text[i] == '{' && rest[0] == '\\') || is_entity || is_time) {
      escaped += "<i></i>";
    }
  }
  return escaped;
}

}  // namespace

std::string print_subtitles(const TextTrack& track, TranscriptFormat format,
                            const TranscriptWriting& writing) {
  const bool vtt = format == TranscriptFormat::kVtt;
  const char mark = vtt ? '.' : ',';
  std::string text = vtt ? "WEBVTT\n\n" : "";
  int number = 0;
  for (const Cue& cue : cut_into_cues(track, writing.subtitles, writing.name_speakers)) {
    const long long begin = std::llround(std::max(cue.time.begin, 0.0) * 1000);
    const long long end = std::max(begin + 1, std::llround(cue.time.end * 1000));
    if (!vtt) text += fmt::format("{}\n", ++number);
    text += fmt::format("{} --> {}\n", subtitle_clock(begin, mark), subtitle_clock(end, mark));
    if (vtt && !cue.speaker.empty()) text += fmt::format("<v {}>", escaped_for_vtt(cue.speaker));
    for (const std::string& line : cue.lines) {
      text += (vtt ? escaped_for_vtt(line) : escaped_for_srt(line)) + '\n';
    }
    text += '\n';
  }
  return text;
}

}  // namespace quorum
