#include "text/recordings.h"

#include "base/text.h"

namespace quorum {
namespace {

/// The track of a recording, under the name and channel that reco2file_and_channel gives it.
Track& track_of_recording(const std::string& recording, const Segment& segment,
                          const std::string& channel, const DataDir& data, Ctm& ctm) {
  const auto sides = data.extras.find("reco2file_and_channel");
  if (sides == data.extras.end() && segment.channel != Segment::kAnyChannel) {
    const std::string side = std::to_string(segment.channel + 1);
    return ctm.tracks.try_emplace(recording + "-" + side, Track{recording, side}).first->second;
  }
  if (sides == data.extras.end()) {
    return ctm.tracks.try_emplace(recording, Track{recording, channel}).first->second;
  }
  const auto line = sides->second.find(recording);
  const auto fields = split_words(line == sides->second.end() ? std::string_view() : line->second);
  if (fields.size() != 2) {
    fail("reco2file_and_channel needs a line with {}, a file's name and a channel", recording);
  }
  const Track side{std::string(fields[0]), std::string(fields[1])};
  return ctm.tracks.try_emplace(side.recording + "-" + side.channel, side).first->second;
}

}  // namespace

Ctm on_recordings(const Ctm& by_utterance, const DataDir& data) {
  Ctm result{.name = by_utterance.name, .has_confidences = by_utterance.has_confidences};
  for (const auto& [key, track] : by_utterance.tracks) {
    const auto found = data.utterances.find(track.recording);
    if (found == data.utterances.end()) {
      fail("{}: the data directory has no utterance {}", by_utterance.name, track.recording);
    }
    const Utterance& utterance = found->second;
    const Segment segment = utterance.segment.value_or(Segment());
    const double start = segment.start;
    Track& whole = track_of_recording(utterance.recording, segment, track.channel, data, result);
    for (const TimedWord& word : track.words) {
      whole.words.push_back(
          {word.word, word.confidence, {start + word.time.begin, start + word.time.end}});
    }
  }
  for (auto& [key, track] : result.tracks) {
    std::ranges::stable_sort(track.words, {},
                             [](const TimedWord& word) { return word.time.begin; });
  }
  return result;
}

}  // namespace quorum
