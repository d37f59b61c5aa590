#include "feat/front_end.h"

#include "audio/signals.h"
#include "base/simd.h"
#include "feat/plain_front_end.h"

namespace quorum::test {
namespace {

constexpr std::array kFeatureTypes{FeatureType::kMfcc, FeatureType::kPlp, FeatureType::kFbank};

FrontEndOptions undithered(FeatureType type = FeatureType::kMfcc) {
  FrontEndOptions options(type);
  options.dither = 0;
  return options;
}

TEST(FrontEnd, EqualsItsDefinitionOnEveryInstructionSet) {
  struct Shape {
    int rate, length, shift, fft_size;
  };
  Random random(1);
  for (const Shape shape : {Shape{16000, 400, 160, 512},
                            {8000, 200, 80, 256},
                            {8000, 200, 80, 200},
                            {22050, 551, 220, 1024}}) {
    for (const FeatureType type : kFeatureTypes) {
      FrontEndOptions options = undithered(type);
      options.sample_frequency = static_cast<float>(shape.rate);
      options.round_to_power_of_two = shape.fft_size != shape.length;
      options.use_energy = shape.rate == 8000;
      Audio audio{white_noise(random, shape.length + 19 * shape.shift - 1), shape.rate};
      for (float& sample : audio.samples) sample += 500;
      for (const int t : {5, 18}) {  // In a full vector of frames, and in the last, partial one.
        const auto first = audio.samples.begin() + t * shape.shift;
        const auto exact = plain::features(options, {first, first + shape.length}, shape.fft_size);
        for (const auto target : supported_instruction_sets()) {
          instruction_set() = target;
          const Matrix features = FrontEnd(options).compute("key", audio);
          instruction_set() = supported_instruction_sets().back();
          ASSERT_EQ(features.rows(), 19);
          EXPECT_THAT(std::vector(features.row(t).begin(), features.row(t).end()),
                      AllNear({exact.begin(), exact.end()}, 2e-3F))
              << static_cast<int>(target) << " at size " << shape.fft_size;
        }
      }
    }
  }
}

TEST(FrontEnd, DitherIsWhiteWithTheGivenDeviation) {
  std::vector<float> noise(100000);
  add_dither(noise, 2, 7);
  EXPECT_NEAR(std::reduce(noise.begin(), noise.end(), 0.0) / 1e5, 0, 0.03);
  for (int lag = 0; lag < 20; ++lag) {
    const double sum = std::inner_product(noise.begin() + lag, noise.end(), noise.begin(), 0.0);
    EXPECT_NEAR(sum / 1e5, lag == 0 ? 4 : 0, 0.06) << lag;
  }
}

TEST(FrontEnd, DitherDependsOnTheKeyAlone) {
  const FrontEnd front_end{FrontEndOptions()};
  const Audio silence{std::vector<float>(1000), 16000};
  const Matrix first = front_end.compute("a", silence);
  EXPECT_NE(front_end.compute("b", silence), first);
  EXPECT_EQ(front_end.compute("a", silence), first);
}

TEST(FrontEnd, DigitalSilenceAndPureTonesGiveFiniteFeatures) {
  for (const FeatureType type : kFeatureTypes) {
    for (const auto& samples : {std::vector<float>(800), tone(1000, 16000, 800)}) {
      EXPECT_TRUE(all_finite(FrontEnd(undithered(type)).compute("a", {samples, 16000}).values()));
    }
  }
}

TEST(FrontEnd, UnsnippedEdgesAreMirrored) {
  Random random(2);
  const auto samples = white_noise(random, 480);
  std::vector<float> mirrored(samples.rend() - 120, samples.rend());
  mirrored.insert(mirrored.end(), samples.begin(), samples.end());
  mirrored.insert(mirrored.end(), samples.rbegin(), samples.rbegin() + 120);
  FrontEndOptions options = undithered();
  const Matrix expected = FrontEnd(options).compute("a", {mirrored, 16000});
  options.snip_edges = false;
  EXPECT_EQ(FrontEnd(options).compute("a", {samples, 16000}), expected);
  EXPECT_EQ(FrontEnd(options).compute("a", {tone(100, 16000, 80), 16000}).rows(), 1);
}

TEST(FrontEnd, RefusesShortAudioAndOtherRates) {
  const FrontEnd front_end{FrontEndOptions()};
  const auto computing = [&front_end](int count, int rate) {
    return [&front_end, count, rate] { front_end.compute("a", {std::vector<float>(count), rate}); };
  };
  EXPECT_THAT(computing(399, 16000), FailsWith("too short for one frame"));
  EXPECT_THAT(computing(8000, 8000), FailsWith("--allow-upsample"));
  EXPECT_THAT(computing(8000, 44100), FailsWith("--allow-downsample"));
}

TEST(FrontEnd, TheTypeSetsTheDefaultsFromAnyLine) {
  const Scratch scratch;
  EXPECT_EQ(FrontEnd::read(scratch.write("a", "--use-energy=false # only\n")).dim(), 13);
  EXPECT_EQ(FrontEnd::read(scratch.write("b", "--num-mel-bins=40\n--type=fbank\n")).dim(), 40);
  EXPECT_EQ(FrontEnd::read(scratch.write("c", "--sample-frequency=22050")).frame_shift(),
            220.0 / 22050);
}

TEST(FrontEnd, NamesTheFaultOfAConfiguration) {
  const Scratch scratch;
  const std::vector<std::pair<std::string, std::string>> faults{
      {"--format-version=2\n--novel=1", "conf: format version 2 needs a newer"},
      {"--type=mfcc\n--lpc-order=9", "conf:2: unknown option --lpc-order"},
      {"--num-mel-bins=200", "conf: --num-mel-bins=200 is too many"},
      {"--num-ceps=24", "exceeds --num-mel-bins"},
      {"--type=plp\n--num-ceps=14", "--lpc-order=12 must lie between"},
      {"--high-freq=9000", "no band within 0 to 8000 Hz"},
      {"--frame-shift=0.01", "are in milliseconds"}};
  for (const auto& fault : faults) {
    EXPECT_THAT([&] { FrontEnd::read(scratch.write("conf", fault.first)); },
                FailsWith(fault.second));
  }
}

}  // namespace
}  // namespace quorum::test
