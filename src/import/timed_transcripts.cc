#include "import/timed_transcripts.h"

#include <algorithm>
#include <array>

#include "base/error.h"
#include "normalise/spelling.h"
#include "text/format/printers.h"

namespace quorum {
namespace {

constexpr double kPauseBetweenUtterances = 0.5;  // Seconds.
constexpr double kMarginAroundWords = 0.2;       // Seconds of a pause that go with each side of it.

/// Runs of words between pauses. Each time is still that of the words alone.
std::vector<TextSegment> cut_at_pauses(const TextSegment& turn) {
  std::vector<TextSegment> runs;
  TimeSpan run;
  for (const WrittenWord& word : turn.words) {
    const TimeSpan time = word.time.value_or(run);
    if (runs.empty() || time.begin - run.end >= kPauseBetweenUtterances) {
      runs.push_back({.speaker = turn.speaker});
      run = time;
    }
    runs.back().time = run = joint_span(run, time);
    runs.back().words.push_back(word);
  }
  return runs;
}

std::vector<WrittenUtterance> utterances_of_track(const TextTrack& track) {
  if (!can_be_timed(track) || track.words().empty()) {
    const auto& turns = track.segments;
    const bool one_voice = !turns.empty() && std::ranges::all_of(turns, [&](const auto& turn) {
      return turn.speaker == turns[0].speaker;
    });
    return {{std::nullopt, one_voice ? turns[0].speaker : "", join_words(track.words())}};
  }
  std::vector<WrittenUtterance> utterances;
  std::vector<Segment> segments;
  const std::vector<TextSegment> timed = timed_segments(track);
  for (std::size_t i = 0; i < timed.size(); ++i) {
    if (timed[i].words.empty()) continue;
    const bool stated = track.segments[i].time.has_value();
    for (const TextSegment& part : stated ? std::vector{timed[i]} : cut_at_pauses(timed[i])) {
      const TimeSpan time = part.time.value_or(TimeSpan());
      Segment segment{time.begin, time.end};
      if (!stated) {
        double room = time.begin;
        if (!segments.empty()) {
          room = std::max(0.0, time.begin - segments.back().end) / 2;
          segments.back().end += std::min(room, kMarginAroundWords);
        }
        segment.start -= std::min(room, kMarginAroundWords);
      }
      segments.push_back(segment);
      utterances.push_back({.speaker = part.speaker, .written = join_words(part.words)});
    }
  }
  for (std::size_t i = 0; i < segments.size(); ++i) utterances[i].segment = segments[i];
  return utterances;
}

}  // namespace

std::vector<WrittenUtterance> utterances_of(const std::vector<TextTrack>& tracks) {
  std::vector<WrittenUtterance> all;
  for (const TextTrack& track : tracks) {
    const std::string side = in_lower_case(track.channel);
    const bool left = side == "a" || side == "1", right = side == "b" || side == "2";
    if (tracks.size() > 1 && !left && !right) {
      fail("{} has several channels, and '{}' is none of A, B, 1 and 2", track.recording,
           track.channel);
    }
    for (WrittenUtterance& utterance : utterances_of_track(track)) {
      if (right || tracks.size() > 1) {
        Segment segment = utterance.segment.value_or(Segment());
        segment.channel = right ? 1 : 0;
        utterance.segment = segment;
      }
      all.push_back(std::move(utterance));
    }
  }
  return all;
}

bool is_local_label(const std::string& speaker) {
  const std::string name = in_lower_case(speaker);
  const std::size_t digits = name.size() - (name.find_last_not_of("0123456789") + 1);
  std::string word = name.substr(0, name.size() - digits);
  word.erase(word.find_last_not_of(" _-") + 1);
  constexpr std::array kWords = {"", "s", "spk", "speaker"};
  return name.size() == 1 || (digits <= 2 && std::ranges::count(kWords, word) > 0);
}

}  // namespace quorum
