#include "text/ctm.h"

#include "base/error.h"

namespace quorum {

const TimedWords& Ctm::words(const std::string& key) const {
  static const TimedWords kNone;
  const auto found = tracks.find(key);
  return found == tracks.end() ? kNone : found->second.words;
}

Ctm to_ctm(const Transcription& transcription, Vocabulary& vocabulary) {
  Ctm ctm{.name = transcription.name, .has_confidences = transcription.has_confidences()};
  for (const auto& [key, text] : transcription.tracks) {
    Track track{text.recording, text.channel};
    for (const WrittenWord& word : text.timed_words()) {
      if (!word.time) {
        fail("{}: expected words with times, as in a CTM, but it was read as {} and has none",
             ctm.name, format_name(transcription.format));
      }
      track.words.push_back({vocabulary.add(word.text), word.confidence.value_or(1), *word.time});
    }
    ctm.tracks.emplace_hint(ctm.tracks.end(), key, std::move(track));
  }
  return ctm;
}

Transcription to_transcription(const Ctm& ctm, const Vocabulary& vocabulary) {
  Transcription transcription{.name = ctm.name, .format = TranscriptFormat::kCtm};
  for (const auto& [key, track] : ctm.tracks) {
    TextTrack& text = transcription.tracks[key] = {track.recording, track.channel};
    WrittenWords& words = text.segments.emplace_back().words;
    for (const TimedWord& word : track.words) {
      words.push_back({vocabulary.spelling(word.word), word.time});
      if (ctm.has_confidences) words.back().confidence = word.confidence;
    }
  }
  return transcription;
}

std::vector<Ctm> read_ctms(const std::vector<std::string>& names, Vocabulary& vocabulary) {
  std::vector<Ctm> ctms;
  for (const auto& input : read_transcriptions(names, {.usual = TranscriptFormat::kCtm})) {
    ctms.push_back(to_ctm(input, vocabulary));
  }
  return ctms;
}

Ctm read_ctm(const std::string& name, Vocabulary& vocabulary) {
  return std::move(read_ctms({name}, vocabulary).front());
}

void write_ctm(const std::string& name, const Ctm& ctm, const Vocabulary& vocabulary) {
  write_transcription(name, to_transcription(ctm, vocabulary), {.format = TranscriptFormat::kCtm});
}

TimedWords untangle_times(TimedWords words) {
  std::vector<TimeSpan> times(words.size());
  std::ranges::transform(words, times.begin(), &TimedWord::time);
  times = untangle_spans(std::move(times));
  for (std::size_t i = 0; i < words.size(); ++i) words[i].time = times[i];
  return words;
}

Words without_times(const TimedWords& words) {
  Words result(words.size());
  std::ranges::transform(words, result.begin(), &TimedWord::word);
  return result;
}

Transcripts to_transcripts(const Ctm& ctm, const Vocabulary& vocabulary) {
  Transcripts transcripts;
  for (const auto& [key, track] : ctm.tracks) {
    transcripts.emplace(key, vocabulary.scored(without_times(track.words)));
  }
  return transcripts;
}

}  // namespace quorum
