#include "recognise/speech_detector.h"

#include "audio/signals.h"

namespace quorum::test {
namespace {

constexpr int kRate = 16000;

int samples_in(double seconds) { return static_cast<int>(seconds * kRate); }

/// Four syllables a second, over noise of this deviation.
std::vector<float> syllables(Random& random, double seconds, double noise) {
  std::vector<float> samples = white_noise(random, samples_in(seconds), noise);
  for (std::size_t n = 0; n < samples.size(); ++n) {
    const double phase = 2 * std::numbers::pi * static_cast<double>(n) / kRate;
    for (const int harmonic : {2, 3, 5, 8, 13}) {
      samples[n] += static_cast<float>(1500 * std::pow(std::sin(2 * phase), 4) *
                                       std::sin(130 * harmonic * phase));
    }
  }
  return samples;
}

std::vector<float> joined(std::initializer_list<std::vector<float>> parts) {
  std::vector<float> whole;
  for (const auto& part : parts) whole.insert(whole.end(), part.begin(), part.end());
  return whole;
}

std::vector<SpeechSegment> detect(std::span<const float> samples, std::size_t block = 1 << 30) {
  SpeechDetector detector(kRate);
  std::vector<SpeechSegment> segments;
  for (std::size_t first = 0; first < samples.size(); first += block) {
    const auto part = samples.subspan(first, std::min(block, samples.size() - first));
    std::ranges::move(detector.accept(part), std::back_inserter(segments));
  }
  std::ranges::move(detector.finish(), std::back_inserter(segments));
  return segments;
}

TEST(MorphologicalOpening, EqualsItsDefinition) {
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<float> values(1 + random.below(20));
    for (float& value : values) value = static_cast<float>(random.below(6));
    const int width = 1 + random.below(8), size = std::ssize(values), used = std::min(width, size);
    std::vector<float> expected(size, -1);
    for (int first = 0; first + used <= size; ++first) {
      const float least = std::ranges::min(std::span(values).subspan(first, used));
      for (int i = first; i < first + used; ++i) expected[i] = std::max(expected[i], least);
    }
    EXPECT_EQ(morphological_opening(values, width), expected);
  }
}

TEST(SpeechDetector, SteadySoundsAndTheStepsBetweenThemAreNoSpeech) {
  Random random(2);
  const auto hiss = [&](double seconds, double level) {
    return white_noise(random, samples_in(seconds), level);
  };
  EXPECT_TRUE(
      detect(joined({hiss(3, 0), hiss(5, 10), hiss(5, 3000), hiss(2, 10), hiss(0.6, 1000),
                     hiss(2, 10), tone(440, kRate, samples_in(3)), std::vector<float>(kRate, 8)}))
          .empty());
  EXPECT_TRUE(detect({}).empty());
  EXPECT_TRUE(detect(hiss(0.01, 1000)).empty());
}

TEST(SpeechDetector, FindsSpeechWhateverSurroundsIt) {
  Random random(3);
  for (const double noise : {3, 100, 1000}) {
    for (const double around : {0, 10, 3000}) {
      const auto segments =
          detect(joined({white_noise(random, samples_in(4), around), syllables(random, 3, noise),
                         white_noise(random, samples_in(4), around)}));
      ASSERT_EQ(segments.size(), 1) << noise << " within " << around;
      EXPECT_NEAR(segments[0].time.begin, 4, 0.3);
      EXPECT_NEAR(segments[0].time.end, 7, 0.3);
    }
  }
}

TEST(SpeechDetector, DigitalSilenceChangesNoSample) {
  Random random(4);
  const std::vector<float> speech = syllables(random, 2, 30), zeros(12345);
  const auto plain = detect(speech), padded = detect(joined({zeros, speech, zeros, speech}));
  ASSERT_EQ(plain.size(), 1);
  ASSERT_EQ(padded.size(), 2);
  for (const SpeechSegment& segment : padded)
    EXPECT_EQ(segment.audio.samples, plain[0].audio.samples);
  EXPECT_NEAR(padded[0].time.begin - plain[0].time.begin, 12345.0 / kRate, 1e-9);
}

TEST(SpeechDetector, EndlessSpeechIsCoveredByShortSegmentsInBlocksOfAnySize) {
  Random random(5);
  const std::vector<float> second = syllables(random, 1, 30);
  std::vector<float> speech;
  for (int i = 0; i < 150; ++i) speech.insert(speech.end(), second.begin(), second.end());
  const auto segments = detect(speech), in_blocks = detect(speech, 7001);
  ASSERT_EQ(segments.size(), in_blocks.size());
  double end = 0;
  for (std::size_t s = 0; s < segments.size(); ++s) {
    const TimeSpan time = segments[s].time;
    EXPECT_EQ(time, in_blocks[s].time);
    EXPECT_GE(time.begin, end);
    EXPECT_LT(time.begin, end + 0.1);
    EXPECT_LT(time.end - time.begin, 20.1);
    EXPECT_EQ(segments[s].audio.samples[0], speech[std::llround(time.begin * kRate)]);
    end = time.end;
  }
  EXPECT_GT(end, 149.9);
}

}  // namespace
}  // namespace quorum::test
