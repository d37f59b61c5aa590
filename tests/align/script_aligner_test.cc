// Speech is drawn from a random model, so that the true time of every word is known.
#include "align/script_aligner.h"

#include <gmock/gmock.h>

#include "align/word_times.h"
#include "support/models.h"

namespace quorum::test {
namespace {

using Kind = Disagreement::Kind;

class DrawnSpeech : public testing::Test {
 protected:
  static constexpr PhoneId kSilence{1};
  static constexpr int kNumPhones = 12;

  ScriptWord random_word() {
    Random own(random_.below(300));
    WordVariant variant;
    while (variant.size() < 5) variant.push_back(PhoneId{2 + own.below(kNumPhones - 1)});
    return {.variants = {variant}, .reading = "word"};
  }

  /// Adds a run of ten words, a second after the last.
  void say_sentence(bool is_written = true) {
    std::vector<ScriptWord> words(10);
    std::vector<PhoneId> phones{kSilence};
    for (ScriptWord& word : words) {
      word = random_word();
      phones.insert(phones.end(), word.variants[0].begin(), word.variants[0].end());
    }
    phones.push_back(kSilence);
    Alignment alignment;
    for (const TransitionId id : random_alignment(system_.tree, transitions(), phones, random_)) {
      alignment.insert(alignment.end(), transitions().is_self_loop(id) ? 2 : 1, id);
    }
    const int first = runs_.empty() ? 0 : runs_.back().frames().end + 100;
    runs_.push_back({first, sample_features(system_.model, alignment, random_)});
    if (!is_written) return;
    const std::vector<PhoneSegment> segments = split_into_phones(transitions(), alignment);
    for (int w = 0; w < 10; ++w) {
      script_.push_back(words[w]);
      truth_.push_back({first + segments[1 + 5 * w].begin, first + segments[5 + 5 * w].end});
    }
  }

  void say_sentences(int count, bool is_written = true) {
    for (int i = 0; i < count; ++i) say_sentence(is_written);
  }

  void write_unspoken(int count) {
    for (int i = 0; i < count; ++i) script_.push_back(random_word());
    truth_.resize(script_.size());
  }

  WordTimes align() {
    const AcousticModel model(system_.model);
    ScriptAligner aligner(system_.tree, transitions(), kSilence);
    const RoughAlignment rough = aligner.locate(script_, runs_, model);
    WordTimes times = time_words(script_, aligner.align(script_, runs_, model, rough.anchors),
                                 rough.speech_evidence);
    for (int i = 0, end = 0; i < std::ssize(script_); ++i) {
      EXPECT_EQ(times.words[i].frames.has_value(), truth_[i].size() > 0) << i;
      if (!times.words[i].frames) continue;
      const FrameSpan frames = times.words[i].frames.value_or(FrameSpan());
      const int tolerance = times.words[i].confidence > 0 ? 5 : 15;
      EXPECT_NEAR(frames.begin, truth_[i].begin, tolerance) << i;
      EXPECT_NEAR(frames.end, truth_[i].end, tolerance) << i;
      EXPECT_GE(frames.begin, std::exchange(end, frames.end)) << i;
    }
    return times;
  }

  static auto Is(Kind kind, int first_word, int end_word) {
    return testing::FieldsAre(kind, testing::_, first_word, end_word);
  }

  const Transitions& transitions() const { return system_.model.transitions; }

  Random random_{1};
  SmallSystem system_ = small_system(random_, kNumPhones, 24, 1);
  Script script_;
  std::vector<SpeechRun> runs_;
  std::vector<FrameSpan> truth_;
};

TEST_F(DrawnSpeech, ARightScriptIsAlignedWhole) {
  say_sentences(20);
  EXPECT_THAT(align().disagreements, testing::IsEmpty());
}

TEST_F(DrawnSpeech, WrongAndUnknownWordsTakeTheSpeechInTheirPlace) {
  say_sentences(6);
  for (const int wrong : {14, 20, 39}) script_[wrong] = random_word();
  script_[45].variants.clear();
  EXPECT_THAT(align().disagreements,
              testing::ElementsAre(Is(Kind::kMismatch, 14, 15), Is(Kind::kMismatch, 20, 21),
                                   Is(Kind::kMismatch, 39, 40), Is(Kind::kUnknownWords, 45, 46)));
}

TEST_F(DrawnSpeech, PassagesThatOnlyOneSideHasMayBeOfAnyLength) {
  write_unspoken(30);
  say_sentences(3);
  say_sentences(40, false);
  const FrameSpan unwritten{runs_[3].first_frame, runs_.back().frames().end};
  say_sentences(3);
  write_unspoken(700);
  say_sentences(3);
  write_unspoken(250);
  const WordTimes times = align();
  ASSERT_THAT(times.disagreements,
              testing::ElementsAre(Is(Kind::kNotSpoken, 0, 30), Is(Kind::kNotWritten, 60, 60),
                                   Is(Kind::kNotSpoken, 90, 790), Is(Kind::kNotSpoken, 820, 1070)));
  EXPECT_NEAR(times.disagreements[1].frames.begin, unwritten.begin, 50);
  EXPECT_NEAR(times.disagreements[1].frames.end, unwritten.end, 50);
}

TEST_F(DrawnSpeech, RepeatedTextKeepsItsOrder) {
  for (int copy = 0; copy < 6; ++copy) {
    random_ = Random(2);
    say_sentences(2);
  }
  EXPECT_THAT(align().disagreements, testing::IsEmpty());
}

TEST(MatchTrigrams, RisesOverEqualWordsAndCoversTheLongestChain) {
  Random random(3);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<int> a(random.below(30)), b(random.below(30));
    for (int& word : a) word = random.below(3);
    for (int& word : b) word = random.below(3);
    // The plain table of the longest common subsequence, over trigrams.
    BasicMatrix<int> longest(static_cast<int>(a.size()) + 1, static_cast<int>(b.size()) + 1);
    for (int i = 3; i <= std::ssize(a); ++i) {
      for (int j = 3; j <= std::ssize(b); ++j) {
        const bool same = std::equal(&a[i - 3], &a[i - 1] + 1, &b[j - 3]);
        longest(i, j) =
            std::max({longest(i - 1, j), longest(i, j - 1), longest(i - 1, j - 1) + same});
      }
    }
    const int chain = longest.values().back();
    const std::vector<WordMatch> matches = match_trigrams(a, b);
    EXPECT_GE(std::ssize(matches), chain == 0 ? 0 : chain + 2);
    EXPECT_LE(std::ssize(matches), 3 * chain);
    for (WordMatch last{-1, -1}; const WordMatch& match : matches) {
      EXPECT_TRUE(match.heard > last.heard && match.written > last.written);
      EXPECT_EQ(a[match.heard], b[match.written]);
      last = match;
    }
  }
}

}  // namespace
}  // namespace quorum::test
