#include "audio/mixing.h"

#include "audio/audio.h"
#include "audio/convolve.h"
#include "audio/signals.h"
#include "audio/sound_library.h"

namespace quorum::test {
namespace {

std::vector<float> without_ends(const std::vector<float>& samples) {
  return {samples.begin() + 300, samples.end() - 300};
}

TEST(Resample, KeepsAToneInPlace) {
  for (const int rate : {8000, 22050, 44100}) {
    const Audio audio = resample({tone(1000, rate, rate / 5), rate}, 16000);
    EXPECT_THAT(without_ends(audio.samples), AllNear(without_ends(tone(1000, 16000, 3200)), 20));
  }
}

TEST(Resample, RemovesWhatWouldAlias) {
  const Audio audio = resample({tone(5000, 16000, 4000), 16000}, 8000);
  EXPECT_LT(mean_power(without_ends(audio.samples)), 1);
}

TEST(ChangeSpeed, RaisesPitchAndShortens) {
  const Audio audio = change_speed({tone(400, 8000, 5000), 8000}, 1.25);
  EXPECT_THAT(without_ends(audio.samples), AllNear(without_ends(tone(500, 8000, 4000)), 20));
}

TEST(Convolve, EqualsTheDirectSum) {
  Random random(3);
  for (int trial = 0; trial < 20; ++trial) {
    const auto signal = white_noise(random, 1 + random.below(trial < 5 ? 9 : 3000), 10);
    const auto filter = white_noise(random, 1 + random.below(trial % 2 == 0 ? 3 : 300), 3);
    std::vector<float> expected(signal.size() + filter.size() - 1);
    for (std::size_t i = 0; i < signal.size(); ++i) {
      for (std::size_t j = 0; j < filter.size(); ++j) expected[i + j] += signal[i] * filter[j];
    }
    EXPECT_THAT(convolve(signal, filter), AllNear(expected, 0.01F));
  }
}

TEST(Reverberate, KeepsTimingAndPower) {
  Random random(4);
  const auto speech = white_noise(random, 1000);
  EXPECT_THAT(reverberate(speech, std::vector<float>{0, 0, 0, 5}), AllNear(speech, 0.05F));
  const auto echoed = reverberate(speech, white_noise(random, 200));
  EXPECT_NEAR(mean_power(echoed) / mean_power(speech), 1, 1e-4);
}

TEST(MixIn, GivesTheSnrAndLoopsTheNoise) {
  Random random(5);
  const auto speech = tone(200, 8000, 1000);
  for (const double snr : {-5.0, 20.0}) {
    std::vector<float> added = mix_in(speech, white_noise(random, 300), 250, snr);
    for (std::size_t i = 0; i < added.size(); ++i) added[i] -= speech[i];
    EXPECT_NEAR(10 * std::log10(mean_power(speech) / mean_power(added)), snr, 1e-3);
    EXPECT_NEAR(added[10], added[910], 0.01);
  }
}

TEST(MixIn, SilenceOnEitherSideLeavesTheSpeech) {
  const std::vector<float> silence(100);
  const auto sound = tone(200, 8000, 100);
  EXPECT_EQ(mix_in(sound, silence, 0, 10), sound);
  EXPECT_EQ(mix_in(silence, sound, 0, 10), silence);
}

TEST(AvoidClipping, ScalesOnlyWhatIsTooLoud) {
  std::vector<float> samples{100, -65534};
  for (int round = 0; round < 2; ++round) {
    avoid_clipping(samples);
    EXPECT_THAT(samples, testing::ElementsAre(50, -32767));
  }
}

TEST(DigitalSilence, OnlyLongRunsGo) {
  const std::vector<float> samples{0, 0, 0, 5, 0, 0, 6, 0, 0.1F, 0, 0, 7, 0, 0, 0};
  EXPECT_THAT(without_digital_silence(samples, 3), testing::ElementsAre(5, 0, 0, 6, 7));
}

TEST(SoundLibrary, DrawsOnlyAudibleNoiseAtTheWantedRate) {
  const Scratch scratch;
  std::vector<float> padded(8000, 1000);
  padded.resize(40000);
  scratch.write("all/a b/padded.WAV", serialise(Audio{padded, 8000}));
  scratch.write("all/mute/silent.wav", serialise(Audio{std::vector<float>(8000), 8000}));
  scratch.write("all/README", "not audio");
  const std::string list = scratch.write("list", "all/a b/padded.WAV\nkey all/mute/silent.wav\n");
  Random random(6);
  for (const std::string& source : {scratch.path("all"), list}) {
    SoundLibrary library(source, SoundLibrary::Kind::kNoise);
    for (int i = 0; i < 8; ++i) EXPECT_EQ(library.draw(random, 16000)->size(), 16000);
  }
  SoundLibrary mute(scratch.path("all/mute"), SoundLibrary::Kind::kNoise);
  EXPECT_THAT([&] { mute.draw(random, 8000); }, FailsWith("every sound in it is silent"));
}

}  // namespace
}  // namespace quorum::test
