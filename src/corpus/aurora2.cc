#include "corpus/aurora2.h"

#include <set>

#include "audio/audio_bytes.h"
#include "base/log.h"
#include "base/random.h"
#include "corpus/aurora2_files.h"
#include "corpus/corpus.h"

namespace quorum {
namespace {

Audio read_headerless(const std::string& path, RawByteOrder order) {
  AudioBytes file(path);
  const std::string bytes = file.bytes_at(0, static_cast<int>(file.size()));
  const std::size_t high = order == RawByteOrder::kBig ? 0 : 1;
  Audio audio{std::vector<float>(bytes.size() / 2), kDigitSampleRate};
  for (std::size_t i = 0; i < audio.samples.size(); ++i) {
    audio.samples[i] = static_cast<float>(256 * static_cast<signed char>(bytes[2 * i + high]) +
                                          static_cast<unsigned char>(bytes[2 * i + 1 - high]));
  }
  return audio;
}

/// Read the wrong way round, speech turns into noise at full scale.
RawByteOrder guess_byte_order(const std::vector<AuroraFile>& files) {
  constexpr std::size_t kFilesTried = 20;
  double big = 0, little = 0;
  for (const AuroraFile& file : std::span(files).first(std::min(kFilesTried, files.size()))) {
    big += mean_power(read_headerless(file.path, RawByteOrder::kBig).samples);
    little += mean_power(read_headerless(file.path, RawByteOrder::kLittle).samples);
  }
  if (std::max(big, little) <= 2 * std::min(big, little)) {
    fail("{}: it is not 16-bit speech in either byte order; see --byte-order", files[0].path);
  }
  info("the audio is {}-endian", big < little ? "big" : "little");
  return big < little ? RawByteOrder::kBig : RawByteOrder::kLittle;
}

std::set<std::string> aurora_dev_speakers(const std::vector<AuroraFile>& training,
                                          const Aurora2Options& options) {
  std::set<std::string> all;
  for (const AuroraFile& file : training) all.insert(file.utterance.speaker);
  if (options.dev_speakers >= std::ssize(all)) {
    fail("--dev-speakers={} leaves none of the {} speakers for training", options.dev_speakers,
         all.size());
  }
  std::vector<std::string> speakers(all.begin(), all.end());
  Random(options.seed).shuffle(speakers);
  return {speakers.begin(), speakers.begin() + options.dev_speakers};
}

}  // namespace

void Aurora2Options::register_with(Options& options) {
  options.add_choice("byte-order", byte_order, {"auto", "big", "little"},
                     "Of the audio, which is big-endian on the discs.");
  options.add("dev-speakers", dev_speakers, "Training speakers to hold out as dev.", at_least(1));
  options.add("seed", seed, "Chooses those speakers.");
}

void prepare_aurora2(const std::string& corpus_folder, const Aurora2Options& options,
                     const std::string& out_folder) {
  const AuroraFiles corpus = find_aurora2_files(existing_folder(corpus_folder, "Aurora 2"));
  const std::set<std::string> held_out = aurora_dev_speakers(corpus.train_multi, options);
  const RawByteOrder order = options.byte_order == RawByteOrder::kAuto
                                 ? guess_byte_order(corpus.train_clean)
                                 : options.byte_order;

  const auto write = [&](const char* name, const std::vector<AuroraFile>& files, auto wanted) {
    NoisySetWriter writer(out_folder + "/" + name);
    for (const auto& [path, utterance] : files) {
      if (!wanted(utterance.speaker)) continue;
      writer.add(utterance, read_headerless(path, order));
      writer.table("spk2gender")[utterance.speaker] = utterance.speaker.front();
    }
    writer.commit();
  };
  const auto is_dev = [&](const std::string& speaker) { return held_out.contains(speaker); };
  write("train_clean", corpus.train_clean, std::not_fn(is_dev));
  write("train_multi", corpus.train_multi, std::not_fn(is_dev));
  write("dev", corpus.train_multi, is_dev);
  write("eval", corpus.test, [](const std::string&) { return true; });
}

}  // namespace quorum
