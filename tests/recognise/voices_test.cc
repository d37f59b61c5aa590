#include <numbers>

#include "base/random.h"
#include "recognise/speaker_labels.h"
#include "recognise/voice_clustering.h"
#include "support/files.h"

namespace quorum::test {
namespace {

VoicePrint scalar_print(float mean, float precision) {
  VoicePrint print;
  print.add_class({&mean, 1}, precision);
  return print;
}

TEST(VoicePrint, TheScoreIsTheRatioOfIntegralsOverTheVoice) {
  const auto density = [](double x, double precision) {
    return std::sqrt(precision / (2 * std::numbers::pi)) * std::exp(-precision * x * x / 2);
  };
  double first = 0, second = 0, both = 0;
  constexpr double kStep = 0.01;
  for (int i = -800; i <= 800; ++i) {
    const double y = i * kStep, a = density(0.7 - y, 2) * density(1.5 - y, 0.5),
                 b = density(-0.4 - y, 3);
    first += kStep * density(y, 1) * a;
    second += kStep * density(y, 1) * b;
    both += kStep * density(y, 1) * a * b;
  }
  VoicePrint two_segments = scalar_print(0.7F, 2);
  two_segments.add(scalar_print(1.5F, 0.5F));
  EXPECT_NEAR(same_voice_score(two_segments, scalar_print(-0.4F, 3)),
              std::log(both / first / second), 1e-5);
}

/// Segment i is drawn from voice i % 3.
std::vector<VoicePrint> three_voices(int count) {
  Random random(1);
  Matrix voices(3, 200);
  for (float& value : voices.values()) value = static_cast<float>(random.normal());
  std::vector<VoicePrint> prints(count);
  for (int i = 0; i < count; ++i) {
    std::vector<float> seen;
    for (const float value : voices.row(i % 3))
      seen.push_back(value + static_cast<float>(random.normal()));
    prints[i].add_class(seen, 1);
  }
  return prints;
}

TEST(ClusterPrints, FindsTheVoicesThatTheSegmentsWereDrawnFrom) {
  const std::vector<int> clusters = cluster_prints(three_voices(30), {});
  for (int i = 0; i < 30; ++i) EXPECT_EQ(clusters[i], i % 3);
}

TEST(ClusterPrints, KeepsKnownVoicesApartAndObeysALimit) {
  EXPECT_THAT(cluster_prints(three_voices(6), {.num_fixed = 4}),
              testing::ElementsAre(0, 1, 2, 3, 1, 2));
  EXPECT_EQ(std::ranges::max(cluster_prints(three_voices(30), {.most_clusters = 2})), 1);
  EXPECT_EQ(std::ranges::max(cluster_prints(three_voices(30), {.most_clusters = 9})), 2);
}

TEST(BestLabelling, BeatsEveryOtherLabelling) {
  Random random(2);
  for (int trial = 0; trial < 30; ++trial) {
    DoubleMatrix scores(5, 3);
    std::vector<double> costs(5);
    for (double& score : scores.values()) score = random.normal();
    for (double& cost : costs) cost = random.uniform(0, 2);
    const auto total = [&](const std::vector<int>& labels) {
      double sum = 0;
      for (int r = 0; r < 5; ++r)
        sum += scores(r, labels[r]) - (r > 0 && labels[r] != labels[r - 1] ? costs[r] : 0);
      return sum;
    };
    const double best = total(best_labelling(scores, costs));
    for (int code = 0; code < 243; ++code) {
      EXPECT_LE(total({code % 3, code / 3 % 3, code / 9 % 3, code / 27 % 3, code / 81}),
                best + 1e-12);
    }
  }
}

std::string turns_of(const std::string& labels, int channel, TimeSpan span) {
  std::string text;
  for (const auto& [time, speaker] :
       SpeakerLabels(Input::from_bytes(labels, "labels")).divide("r", channel, span)) {
    text += fmt::format("{}:{:g}-{:g} ", speaker, time.begin, time.end);
  }
  return text;
}

TEST(SpeakerLabels, DivideASegmentWhereTheSpeakerChanges) {
  const std::string rttm =
      ";; out of order, and with an overlap\nSPEAKER r 1 4 2 <NA> <NA> bob <NA>\n"
      "SPEAKER r 1 1 2 <NA> <NA> ann <NA> <NA>\nSPEAKER r 1 5 4 <NA> <NA> ann <NA>\n";
  EXPECT_EQ(turns_of(rttm, 0, {0, 10}), "ann:0-3.5 bob:3.5-5.5 ann:5.5-10 ");
  EXPECT_EQ(turns_of(rttm, 1, {2, 4.1}), "ann:2-4.1 ");
  EXPECT_EQ(turns_of(rttm, 2, {2, 4}), ":2-4 ");
  EXPECT_EQ(turns_of("q ann\nr bob\n", 2, {2, 4}), "bob:2-4 ");
}

TEST(SpeakerLabels, OtherFilesAreRefused) {
  for (const char* text : {"r ann bob\n", "r\n", "r a b c d e f g h\n"}) {
    EXPECT_THAT([&] { turns_of(text, 0, {0, 1}); }, FailsWith("labels:1: expected a recording"));
  }
  EXPECT_THAT([] { turns_of("r a\nr b\n", 0, {0, 1}); }, FailsWith("twice"));
  EXPECT_THAT([] { turns_of("SPEAKER r 1 nan 2 <NA> <NA> a\n", 0, {0, 1}); }, FailsWith("finite"));
}

}  // namespace
}  // namespace quorum::test
