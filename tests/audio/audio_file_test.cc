#include "audio/audio_file.h"

#include <filesystem>

#include "audio/signals.h"

namespace quorum::test {
namespace {

constexpr int kWav16 = SF_FORMAT_WAV | SF_FORMAT_PCM_16;
constexpr int kFlac = SF_FORMAT_FLAC | SF_FORMAT_PCM_16;
constexpr int kSphere = SF_FORMAT_NIST | SF_FORMAT_PCM_16;
constexpr int kVorbis = SF_FORMAT_OGG | SF_FORMAT_VORBIS;
constexpr int kOpus = SF_FORMAT_OGG | SF_FORMAT_OPUS;
constexpr int kMp3 = SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III;

auto FailsUtterance(const std::string& part) {
  return testing::ThrowsMessage<UtteranceError>(testing::HasSubstr(part));
}

TEST(AudioFile, ReadsEachEncodingOnThe16BitScale) {
  const Scratch scratch;
  const std::string path = scratch.path("it's a \"file\" $(x)");
  const auto samples = tone(440, 16000, 5000);
  for (const int format : {kWav16, kFlac, kSphere, SF_FORMAT_WAVEX | SF_FORMAT_PCM_24,
                           SF_FORMAT_WAV | SF_FORMAT_FLOAT, SF_FORMAT_WAV | SF_FORMAT_ULAW}) {
    ASSERT_TRUE(encode_audio(path, samples, format));
    const Audio audio = AudioFile(path).read();
    EXPECT_EQ(audio.sample_rate, 16000);
    const bool companded = (format & SF_FORMAT_SUBMASK) == SF_FORMAT_ULAW;
    EXPECT_THAT(audio.samples, AllNear(samples, companded ? 200 : 1)) << std::hex << format;
  }
}

TEST(AudioFile, FindsTheLengthOfFlacThatStatesNone) {
  const Scratch scratch;
  const auto samples = tone(440, 16000, 9000);
  ASSERT_TRUE(encode_audio(scratch.path("a"), samples, kFlac));
  const std::string bytes = read_file(scratch.path("a")).replace(22, 4, 4, '\0');
  EXPECT_THAT(AudioFile(scratch.write("b", bytes)).read().samples, AllNear(samples, 1));
}

TEST(AudioFile, RefusesTruncatedFiles) {
  const Scratch scratch;
  const std::string path = scratch.path("a");
  Random random(2);
  for (const int format : {kWav16, kFlac, kSphere, kVorbis}) {
    ASSERT_TRUE(encode_audio(path, white_noise(random, 80000), format));
    std::filesystem::resize_file(path, std::filesystem::file_size(path) * 2 / 3);
    EXPECT_THAT([&] { AudioFile(path).read(); }, FailsUtterance("truncated")) << std::hex << format;
  }
}

TEST(AudioFile, NamesWhatIsNotUsable) {
  const Scratch scratch;
  const auto reading = [](const std::string& name) { return [name] { AudioFile(name).read(); }; };
  EXPECT_THAT(reading(scratch.write("a", "")), FailsUtterance("it is empty"));
  EXPECT_THAT(reading(scratch.write("b", "some text, not audio")),
              FailsUtterance("cannot read as"));
  EXPECT_THAT(reading(scratch.write("c", serialise(Audio{{}, 8000}))),
              FailsUtterance("no samples"));
  ASSERT_TRUE(encode_audio(scratch.path("d"), {1, NAN}, SF_FORMAT_WAV | SF_FORMAT_FLOAT));
  EXPECT_THAT(reading(scratch.path("d")), FailsUtterance("NaN"));
  EXPECT_THAT(reading(scratch.path("absent")), FailsWith("absent: cannot open"));
  EXPECT_THAT(reading("false | cat |"), FailsWith("the command failed"));
}

TEST(AudioFile, ReadsTheChosenChannel) {
  const Scratch scratch;
  ASSERT_TRUE(encode_audio(scratch.path("a"), {1, 2, 3, 4}, SF_FORMAT_WAV | SF_FORMAT_FLOAT, 2));
  AudioFile file(scratch.path("a"));
  EXPECT_THAT(file.read().samples, testing::ElementsAre(1, 3));
  EXPECT_THAT(file.read({1}).samples, testing::ElementsAre(2, 4));
  EXPECT_THAT([&] { file.read({2}); }, FailsUtterance("no --channel=2"));
}

TEST(AudioFile, ASegmentIsItsPartOfTheWholeWhateverWasReadBefore) {
  const Scratch scratch;
  const std::string path = scratch.path("a");
  for (const int format : {kWav16, kFlac, SF_FORMAT_WAV | SF_FORMAT_GSM610, kVorbis, kOpus, kMp3}) {
    if (!encode_audio(path, tone(313, 16000, 64000), format)) continue;  // MP3 is optional.
    AudioFile used(path);
    const std::vector<float> whole = used.read().samples;
    for (const Segment segment : {Segment{1, 1.25}, {1.25, 1.5}, {3.5, 3.75}, {0, 0.25}}) {
      const std::vector<float> part = used.read({}, segment).samples;
      EXPECT_TRUE(part == AudioFile(path).read({}, segment).samples) << std::hex << format;
      const int settled = format == kOpus ? 500 : 4000;  // Opus needs a moment after a seek.
      const auto end = whole.begin() + std::lround(segment.end * 16000);
      ASSERT_EQ(part.size(), 4000);
      EXPECT_THAT(std::vector(part.end() - settled, part.end()),
                  AllNear({end - settled, end}, format == kOpus ? 400 : 1))
          << std::hex << format;
    }
  }
}

TEST(AudioFile, ASegmentMayOvershootALittle) {
  const Scratch scratch;
  AudioFile file(scratch.write("a", serialise(Audio{tone(100, 8000, 8000), 8000})));
  EXPECT_EQ(file.read({}, {0.5, 1.4}).samples.size(), 4000);
  EXPECT_THAT([&] { file.read({}, {0.5, 1.6}); }, FailsUtterance("it lasts 1.000 seconds"));
  EXPECT_THAT([&] { file.read({}, {1.1, 1.2}); }, FailsUtterance("it lasts 1.000 seconds"));
}

}  // namespace
}  // namespace quorum::test
