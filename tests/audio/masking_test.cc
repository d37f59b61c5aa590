#include "audio/masking.h"

#include <cmath>
#include <numbers>

#include "base/random.h"
#include "support/files.h"

namespace quorum::test {
namespace {

constexpr PhasePriorOptions kSmallPrior{.window = 64, .sectors = 16};

/// A sound that reaches the right channel `delay` samples after the left.
template <class Wave>
Stereo heard_with_delay(const Wave& wave, int delay, int length = 3001) {
  Stereo sound{{{}, 16000}, {{}, 16000}};
  for (int i = 0; i < length; ++i) {
    sound.left.samples.push_back(wave(i + delay));
    sound.right.samples.push_back(wave(i));
  }
  return sound;
}

Stereo hiss_with_delay(int delay, int length = 3001) {
  Random random(3);
  std::vector<float> hiss(length + delay);
  for (float& sample : hiss) sample = static_cast<float>(random.below(2001)) - 1000;
  return heard_with_delay([&](int i) { return hiss[i]; }, delay, length);
}

auto tone_in_bin(int bin) {
  return
      [bin](int i) { return 1000 * std::sin(2 * std::numbers::pi_v<float> * (bin * i % 64) / 64); };
}

TEST(PhasePrior, PeaksAtThePhaseOfTheDelay) {
  const PhasePrior prior = PhasePrior::of(hiss_with_delay(2), kSmallPrior);
  // Two samples are 2k/64 of a turn at frequency k, which is k/2 sectors.
  for (int k = 2; k < 32; k += 2) {
    const auto row = prior.weights.begin() + 16 * k;
    EXPECT_EQ(std::max_element(row, row + 16) - row, k / 2);
  }
}

TEST(Mask, ThatKeepsEverythingGivesBackTheSound) {
  const PhasePrior prior = PhasePrior::of(hiss_with_delay(0), kSmallPrior);
  for (const int length : {1, 16, 63, 1001}) {
    const Stereo sound = hiss_with_delay(3, length);
    std::vector<float> mean(length);
    for (int i = 0; i < length; ++i) mean[i] = (sound.left.samples[i] + sound.right.samples[i]) / 2;
    const auto near = ::testing::FloatNear(0.01F);
    EXPECT_THAT(mask(sound, prior, {.floor = 1}).samples, ::testing::Pointwise(near, mean));
    EXPECT_THAT(mask(sound, prior, {.threshold = 0, .average_channels = false}).samples,
                ::testing::Pointwise(near, sound.left.samples));
  }
}

TEST(Mask, KeepsTheTalkerAndScalesTheRestByTheFloor) {
  const PhasePrior prior = PhasePrior::of(hiss_with_delay(0), kSmallPrior);
  const Stereo talker = heard_with_delay(tone_in_bin(20), 0),
               noise = heard_with_delay(tone_in_bin(6), 4);
  Stereo mixture = talker;
  for (int i = 0; i < 3001; ++i) {
    mixture.left.samples[i] += noise.left.samples[i];
    mixture.right.samples[i] += noise.right.samples[i];
  }
  const Audio masked = mask(mixture, prior, {.floor = 0.25F, .average_channels = false});
  for (int i = 64; i < 3001 - 64; ++i) {
    ASSERT_NEAR(masked.samples[i], talker.left.samples[i] + 0.25F * noise.left.samples[i], 0.1F)
        << i;
  }
  mixture.left.sample_rate = 8000;
  EXPECT_THAT([&] { mask(mixture, prior, {}); }, FailsWith("8000 Hz"));
}

TEST(PhasePrior, IsReadBackAndDamageIsRefused) {
  const std::string text = PhasePrior::of(hiss_with_delay(1), kSmallPrior).text();
  const auto read = [](const std::string& bytes) {
    return PhasePrior::read(Input::from_bytes(bytes, "prior"));
  };
  EXPECT_EQ(read(text).text(), text);
  EXPECT_THAT([&] { read(text.substr(0, text.size() / 2)); }, FailsWith("truncated"));
  EXPECT_THAT([&] { read(text + "1\n"); }, FailsWith("more lines"));
  EXPECT_THAT([&] { read("phase-prior 2\n"); }, FailsWith("version 2"));
  EXPECT_THAT([&] { read("hello\n"); }, FailsWith("is this a phase prior?"));
}

}  // namespace
}  // namespace quorum::test
