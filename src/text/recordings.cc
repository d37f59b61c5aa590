#include "text/recordings.h"

namespace quorum {

Ctm on_recordings(const Ctm& by_utterance, const DataDir& data) {
  Ctm result{.name = by_utterance.name, .has_confidences = by_utterance.has_confidences};
  for (const auto& [key, track] : by_utterance.tracks) {
    const auto found = data.utterances.find(track.recording);
    if (found == data.utterances.end()) {
      fail("{}: the data directory has no utterance {}", by_utterance.name, track.recording);
    }
    const Utterance& utterance = found->second;
    const double start = utterance.segment.value_or(Segment()).start;
    Track& whole = result.tracks[utterance.recording];
    whole.recording = utterance.recording;
    whole.channel = track.channel;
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
