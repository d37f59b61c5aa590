#include "audio/masking_data.h"

#include <algorithm>

#include "audio/audio_file.h"
#include "audio/augment.h"
#include "io/codec.h"

namespace quorum {
namespace {

/// Calls `use(id, work(sound))` for each utterance.
template <class Work, class Use>
void for_each_stereo(Batch& batch, const DataDir& data, const Work& work, Use use) {
  UtteranceSource source(data);
  batch.run(
      source,
      [&work, reader = UtteranceReader(data)](const std::string&,
                                              const Utterance& utterance) mutable {
        AudioFile& file = reader.recording_of(utterance);
        const Segment segment = utterance.segment.value_or(Segment{});
        return work(Stereo{file.read({0}, segment), file.read({1}, segment)});
      },
      std::move(use));
  batch.finish();
}

}  // namespace

PhasePrior learn_phase_prior(Batch& batch, const PhasePriorOptions& shape,
                             const std::string& from) {
  PhasePrior sum;
  for_each_stereo(
      batch, DataDir::read(from), [&](const Stereo& sound) { return PhasePrior::of(sound, shape); },
      [&](const std::string& id, const PhasePrior& part) {
        if (!sum.weights.empty() && part.sample_rate != sum.sample_rate) {
          fail("{}: {} is at {} Hz and those before it at {} Hz; a prior has one rate", from, id,
               part.sample_rate, sum.sample_rate);
        }
        sum.add(part);
      });
  if (std::ranges::all_of(sum.weights, [](double weight) { return weight == 0; })) {
    fail("{}: there is no sound to learn from", from);
  }
  return sum;
}

void mask_data_dir(Batch& batch, const PhasePrior& prior, const MaskOptions& options,
                   const std::string& from, const std::string& to) {
  const DataDir noisy = DataDir::read(from);
  const std::string folder = prepare_audio_folder(noisy, from, to);
  DataDir masked{.extras = noisy.extras};
  std::erase_if(masked.extras, [](const auto& file) { return file.first.starts_with("reco2"); });
  for_each_stereo(
      batch, noisy, [&](const Stereo& sound) { return mask(sound, prior, options); },
      [&](const std::string& id, const Audio& audio) {
        const std::string path = fmt::format("{}/{:06}.wav", folder, masked.utterances.size() + 1);
        write_object(path, audio);
        const Utterance& original = noisy.utterances.at(id);
        masked.add(id, original.speaker, path, original.text).duration = audio.duration();
      });
  masked.write(to);
}

}  // namespace quorum
