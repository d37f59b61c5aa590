#include "audio/survey.h"

#include "audio/audio_file.h"
#include "base/log.h"

namespace quorum {
namespace {

struct Measurement {
  double duration = 0;
  int sample_rate = 0;  ///< 0 if the audio was not opened.
};

/// Utterances with a duration and a command, but for an evenly spaced few.
std::map<std::string, double> trusted_durations(const DataDir& data) {
  constexpr std::size_t kCommandsTried = 8;
  const std::size_t step = (data.utterances.size() + kCommandsTried - 1) / kCommandsTried;
  std::map<std::string, double> trusted;
  std::size_t seen = 0;
  for (const auto& [id, utterance] : data.utterances) {
    if (!utterance.duration || !is_command(data.recordings.at(utterance.recording))) continue;
    if (seen++ % step != 0) trusted[id] = *utterance.duration;
  }
  return trusted;
}

}  // namespace

Survey survey_audio(const DataDir& data, Batch& batch) {
  const auto trusted = trusted_durations(data);
  Survey survey{.data = {.recordings = data.recordings, .extras = data.extras}};
  UtteranceSource source(data);
  batch.run(
      source,
      [&, reader = UtteranceReader(data)](const std::string& id,
                                          const Utterance& utterance) mutable -> Measurement {
        if (trusted.contains(id)) return {trusted.at(id)};
        const AudioFile& file = reader.recording_of(utterance);
        const SampleRange range = file.range_of(utterance.segment.value_or(Segment{}));
        if (range.size() == 0) fail_utterance("its segment is empty");
        const double seconds = static_cast<double>(range.size()) / file.sample_rate();
        return {utterance.duration.value_or(seconds), file.sample_rate()};
      },
      [&](const std::string& id, Measurement measured) {
        (survey.data.utterances[id] = data.utterances.at(id)).duration = measured.duration;
        if (measured.sample_rate > 0) survey.sample_rates[id] = measured.sample_rate;
      });
  batch.finish();
  if (survey.data.utterances.empty()) fail("no utterance has readable audio");
  return survey;
}

int commonest_sample_rate(const Survey& survey) {
  std::map<int, int> counts;
  for (const auto& [id, rate] : survey.sample_rates) ++counts[rate];
  int commonest = 0;
  int most = 0;
  std::string listed;
  for (const auto& [rate, count] : counts) {
    if (count >= most) std::tie(commonest, most) = std::pair(rate, count);
    listed += fmt::format("{}{} at {} Hz", listed.empty() ? "" : ", ", count, rate);
  }
  if (counts.size() > 1) warn("the utterances have mixed sample rates: {}", listed);
  return commonest;
}

}  // namespace quorum
