#include "audio/augment.h"

#include <filesystem>

#include "audio/mixing.h"
#include "audio/sound_library.h"
#include "io/codec.h"

namespace quorum {
namespace {

struct AlteredCopy {
  Audio audio;
  std::optional<float> snr;
};

struct AlteredUtterance {
  double clean_duration = 0;
  std::vector<AlteredCopy> copies;
};

class Augmenter {
 public:
  explicit Augmenter(const AugmentOptions& options)
      : options_(options),
        noises_(options.noise, SoundLibrary::Kind::kNoise),
        rooms_(options.impulse_responses, SoundLibrary::Kind::kImpulseResponse) {}

  AlteredUtterance alter(const std::string& id, const Audio& clean) {
    Random random(options_.seed, id);
    const std::size_t first_snr = first_turn(options_.snrs, random);
    const std::size_t first_speed = first_turn(options_.speeds, random);
    AlteredUtterance result{clean.duration()};
    for (int c = 0; c < options_.copies; ++c) {
      const float speed = options_.speeds[(first_speed + c) % options_.speeds.size()];
      const float snr = options_.snrs[(first_snr + c) % options_.snrs.size()];
      result.copies.push_back(degrade(change_speed(clean, speed), snr, random));
    }
    return result;
  }

 private:
  /// Copies take the values in turn. Unless each gets an equal share that way, every utterance
  /// starts at a random one.
  std::size_t first_turn(const std::vector<float>& values, Random& random) const {
    return options_.copies % values.size() == 0 ? 0 : random.below(values.size());
  }

  AlteredCopy degrade(Audio audio, float snr, Random& random) {
    if (!rooms_.empty()) {
      audio.samples = reverberate(audio.samples, *rooms_.draw(random, audio.sample_rate));
    }
    if (!noises_.empty()) {
      const auto noise = noises_.draw(random, audio.sample_rate);
      audio.samples = mix_in(audio.samples, *noise, random.below(noise->size()), snr);
    }
    avoid_clipping(audio.samples);
    return {std::move(audio), noises_.empty() ? std::nullopt : std::optional(snr)};
  }

  const AugmentOptions& options_;
  SoundLibrary noises_, rooms_;
};

/// Builds the new data directory, and writes its audio.
class AugmentedDir {
 public:
  AugmentedDir(const DataDir& clean, const AugmentOptions& options, std::string audio_folder)
      : clean_(clean), options_(options), audio_folder_(std::move(audio_folder)) {}

  void add(const std::string& id, const AlteredUtterance& altered) {
    const Utterance& original = clean_.utterances.at(id);
    if (options_.keep_clean) keep(id, original, altered.clean_duration);
    for (int c = 1; const AlteredCopy& copy : altered.copies) {
      // Kaldi wants utterances to sort as their speakers do, so a new speaker needs a prefix.
      const std::string prefix = options_.speaker_per_copy ? fmt::format("c{}-", c) : "";
      const std::string new_id = prefix.empty() ? fmt::format("{}-c{}", id, c) : prefix + id;
      const std::string path = fmt::format("{}/{:06}.wav", audio_folder_, ++num_files_);
      write_object(path, copy.audio);
      Utterance& added = data_.add(new_id, prefix + original.speaker, path, original.text);
      added.duration = copy.audio.duration();
      inherit_extras(id, new_id);
      if (copy.snr) data_.extras["utt2snr"][new_id] = fmt::format("{}", *copy.snr);
      ++c;
    }
  }

  const DataDir& data() const { return data_; }

 private:
  void keep(const std::string& id, const Utterance& original, double duration) {
    const std::string& audio = clean_.recordings.at(original.recording);
    if (!data_.utterances.emplace(id, original).second ||
        data_.recordings.emplace(original.recording, audio).first->second != audio) {
      fail("{}: a copy of another utterance has this id too; leave out --keep-clean", id);
    }
    data_.utterances[id].duration = duration;
    inherit_extras(id, id);
    if (!options_.noise.empty()) data_.extras["utt2snr"].emplace(id, "clean");
  }

  /// Files about recordings are dropped, since they cannot describe the copies.
  void inherit_extras(const std::string& id, const std::string& new_id) {
    for (const auto& [name, lines] : clean_.extras) {
      const bool by_speaker = name.starts_with("spk2");
      const auto line = lines.find(by_speaker ? clean_.utterances.at(id).speaker : id);
      if (line == lines.end() || name.starts_with("reco2")) continue;
      data_.extras[name][by_speaker ? data_.utterances[new_id].speaker : new_id] = line->second;
    }
    data_.extras["utt2uniq"].emplace(new_id, id);
  }

  const DataDir& clean_;
  const AugmentOptions& options_;
  std::string audio_folder_;
  DataDir data_;
  int num_files_ = 0;
};

}  // namespace

std::string prepare_audio_folder(const DataDir& clean, const std::string& from,
                                 const std::string& to) {
  make_folder(to);
  if (std::filesystem::equivalent(from, to)) fail("{}: the output must not be the input", to);
  const std::filesystem::path folder = std::filesystem::canonical(to) / "audio";
  make_folder(folder);
  for (const auto& [id, audio] : clean.recordings) {
    std::error_code not_a_path;
    if (std::filesystem::equivalent(std::filesystem::path(audio).parent_path(), folder,
                                    not_a_path)) {
      fail("{}: the input's audio is in it, and could be overwritten", folder.string());
    }
  }
  // From here on, an older wav.scp would point at the wrong audio.
  std::filesystem::remove(std::filesystem::path(to) / "wav.scp");
  return folder;
}

void AugmentOptions::register_with(Options& options) {
  options.add("noise", noise, "Noise to add: a folder of audio files, or a list of them.");
  options.add("snr", snrs, "Signal-to-noise ratios in dB, which the copies take in turn.",
              between(-100, 200));
  options.add("impulse-responses", impulse_responses, "Rooms to reverberate in: a folder or list.");
  options.add("speed", speeds, "Speed factors, which the copies take in turn.", between(0.25, 4));
  options.add("copies", copies, "Altered copies of each utterance.", between(1, 1000));
  options.add("seed", seed, "Seed of the random choices.");
  options.add("keep-clean", keep_clean, "Also list the original utterances.");
  options.add("speaker-per-copy", speaker_per_copy, "Count each copy of a speaker as a new one.");
  channel.register_with(options);
}

void augment_data_dir(Batch& batch, const AugmentOptions& options, const std::string& from,
                      const std::string& to) {
  if (options.snrs.empty() || options.speeds.empty()) fail("--snr and --speed need a value");
  const DataDir clean = DataDir::read(from);
  Augmenter augmenter(options);
  AugmentedDir result(clean, options, prepare_audio_folder(clean, from, to));
  UtteranceSource source(clean);
  batch.run(
      source,
      [&augmenter, reader = UtteranceReader(clean, options.channel)](
          const std::string& id, const Utterance& utterance) mutable {
        return augmenter.alter(id, reader.read(utterance));
      },
      [&](const std::string& id, const AlteredUtterance& altered) { result.add(id, altered); });
  batch.finish();
  result.data().write(to);
}

}  // namespace quorum
