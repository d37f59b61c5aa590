#include "recognise/audio_aligner.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "align/script_graphs.h"
#include "base/log.h"
#include "feat/cmvn.h"

namespace quorum {

namespace {

Matrix rows_of_turn(const Matrix& matrix, FrameRange rows) {
  return {rows.size(),
          matrix.cols(),
          {matrix.row(rows.begin).data(), matrix.row(rows.end - 1).data() + matrix.cols()}};
}

}  // namespace

/// Each vector has an item for each segment.
struct AudioAligner::Speech {
  std::vector<SpeechRun> runs;  ///< Each is normalised by itself, since its voice is not yet known.
  std::vector<Matrix> raw;
  std::vector<std::vector<float>> weights;
  double duration = 0;
};

AudioAligner::AudioAligner(const ModelFolder& folder, const ScriptOptions& script_options,
                           const SpeechOptions& speech_options)
    : family_(folder, 0),
      adapter_(family_),
      analyser_(family_),
      lexicon_(folder.lang(), script_options),
      speech_options_(speech_options) {}

void AudioAligner::add_segment(const SpeechSegment& segment, Speech& speech) const {
  const FrontEnd& front_end = family_.front_end;
  if (1000 * segment.audio.duration() < 2 * front_end.options().frame_length) return;
  Matrix raw = front_end.compute("", segment.audio);
  std::vector<float> weights = segment.speech_weights(raw.rows());
  const DoubleMatrix stats = adapter_.speech_stats(raw, weights);
  const auto first = static_cast<int>(std::lround(segment.time.begin / front_end.frame_shift()));
  const int free = speech.runs.empty() ? 0 : speech.runs.back().frames().end;
  speech.runs.push_back({std::max(first, free), adapter_.features(raw, stats, stats)});
  speech.raw.push_back(std::move(raw));
  speech.weights.push_back(std::move(weights));
}

AudioAligner::Speech AudioAligner::find_speech(AudioStream& audio, Channel channel) const {
  Speech speech;
  SpeechDetector detector(audio.sample_rate(), speech_options_);
  for (std::vector<float> block; !(block = audio.read(channel, 1 << 16)).empty();) {
    for (const SpeechSegment& segment : detector.accept(block)) add_segment(segment, speech);
    show_progress(fmt::format("{}: {:.0f} minutes read", audio.name(), detector.duration() / 60));
  }
  for (const SpeechSegment& segment : detector.finish()) add_segment(segment, speech);
  speech.duration = detector.duration();
  return speech;
}

std::vector<VoiceTurn> AudioAligner::find_turns(const Speech& speech,
                                                const std::vector<Alignment>& alignments) const {
  constexpr int kSegmentsAtOnce = 1500;  // Grouping takes time by their square.
  show_progress("telling the voices apart");
  VoiceGrouper grouper(analyser_, 0);
  std::vector<VoiceTurn> turns;
  for (int first = 0, count = static_cast<int>(speech.runs.size()); first < count;
       first += kSegmentsAtOnce) {
    std::vector<PhrasedSegment> segments;
    for (int i = first; i < std::min(count, first + kSegmentsAtOnce); ++i) {
      segments.push_back({0, analyser_.phrases(speech.raw[i], speech.runs[i].features,
                                               to_posterior(alignments[i]))});
    }
    for (const VoiceTurn& turn : grouper.group(segments)) {
      turns.push_back({first + turn.segment, turn.frames, turn.voice});
    }
  }
  return turns;
}

/// A run for each turn.
std::vector<SpeechRun> AudioAligner::adapt_by_voice(
    Speech speech, const std::vector<Alignment>& alignments) const {
  const std::vector<VoiceTurn> turns = find_turns(speech, alignments);
  for (SpeechRun& run : speech.runs) run.features = {};
  std::map<int, std::vector<std::size_t>> voices;
  std::vector<SpeechRun> runs;
  std::vector<DoubleMatrix> own_stats;
  for (const auto& [segment, frames, voice] : turns) {
    voices[voice].push_back(runs.size());
    runs.push_back({speech.runs[segment].first_frame + frames.begin,
                    rows_of_turn(speech.raw[segment], frames)});
    own_stats.push_back(adapter_.speech_stats(
        runs.back().features,
        std::span(speech.weights[segment]).subspan(frames.begin, frames.size())));
  }
  for (const auto& [voice, members] : voices) {
    DoubleMatrix voice_stats;
    for (const std::size_t i : members) add_cmvn_stats(voice_stats, own_stats[i]);
    RowObjective stats = adapter_.no_fmllr_stats();
    for (const std::size_t i : members) {
      Matrix& features = runs[i].features;
      features = adapter_.features(std::move(features), voice_stats, own_stats[i]);
      const Alignment& whole = alignments[turns[i].segment];
      if (whole.empty()) continue;
      const Alignment part(whole.begin() + turns[i].frames.begin,
                           whole.begin() + turns[i].frames.end);
      stats.add(adapter_.fmllr_stats(features, to_posterior(part)));
    }
    const Matrix transform = adapter_.estimate_transform(std::move(stats));
    for (const std::size_t i : members)
      runs[i].features = Adapter::adapt(runs[i].features, transform);
  }
  std::ranges::sort(runs, {}, &SpeechRun::first_frame);
  return runs;
}

AlignedTrack AudioAligner::align(AudioStream& audio, Channel channel, const TextTrack& track,
                                 bool keep_unspoken) const {
  const Script script = script_of_track(track, lexicon_);
  Speech speech = find_speech(audio, channel);
  if (speech.runs.empty() && !script.empty()) fail_utterance("{}: it has no speech", audio.name());
  const double duration = speech.duration;

  ScriptAligner aligner(family_.tree, family_.transitions(), lexicon_.silence());
  const RoughAlignment rough = aligner.locate(script, speech.runs, family_.unadapted_model());
  const std::vector<SpeechRun> runs = adapt_by_voice(std::move(speech), rough.alignments);
  const ScriptAlignment alignment = aligner.align(script, runs, family_.model, rough.anchors);
  if (alignment.words.empty() && !script.empty()) {
    const auto unknown = std::ranges::count(number_word_types(script), -1);
    fail_utterance("{}: none of its {} words fits the audio{}", audio.name(), script.size(),
                   2 * unknown > std::ssize(script)
                       ? "; the model cannot pronounce most of them (see --lexicon)"
                       : "; is the transcript that of another recording?");
  }
  AlignedTrack result =
      time_track(track, script, alignment, time_words(script, alignment, rough.speech_evidence),
                 lexicon_, {family_.front_end.frame_shift(), keep_unspoken});
  result.track.duration = duration;
  return result;
}

}  // namespace quorum
