// Audio is read to its true end, as a file and as a stream, or its fault is reported.
#include <cstring>
#include <filesystem>
#include <fstream>

#include "audio/audio_names.h"
#include "audio/audio_stream.h"
#include "audio/signals.h"

namespace quorum::test {
namespace {

constexpr int kLayer3 = SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III;
constexpr std::array kPlainFormats{
    SF_FORMAT_WAV | SF_FORMAT_PCM_16,  SF_FORMAT_WAV | SF_FORMAT_PCM_16 | SF_ENDIAN_BIG,
    SF_FORMAT_WAV | SF_FORMAT_FLOAT,   SF_FORMAT_WAVEX | SF_FORMAT_PCM_24,
    SF_FORMAT_RF64 | SF_FORMAT_PCM_16, SF_FORMAT_W64 | SF_FORMAT_PCM_16,
    SF_FORMAT_AIFF | SF_FORMAT_PCM_16, SF_FORMAT_CAF | SF_FORMAT_PCM_16,
    SF_FORMAT_AU | SF_FORMAT_PCM_16,   SF_FORMAT_NIST | SF_FORMAT_PCM_16};

struct Reading {
  std::vector<float> samples;
  std::string warnings;
};

class AudioLength : public testing::Test {
 protected:
  std::string encoded(const std::vector<float>& samples, int format, int channels = 1) {
    const std::string path = scratch_.path("encoded");
    return encode_audio(path, samples, format, channels) ? read_file(path) : "";
  }

  /// As a file, a stream and a pipe, which must agree.
  Reading read_all_ways(const std::string& bytes) {
    const std::string path = scratch_.write("a", bytes);
    testing::internal::CaptureStderr();
    Reading reading;
    try {
      reading.samples = AudioFile(path).read({0}).samples;
      for (const std::string& name : {path, "cat " + path + " |"}) {
        EXPECT_TRUE(AudioStream(name).read({0}, INT64_MAX) == reading.samples) << name;
      }
    } catch (const UtteranceError& error) {
      reading.warnings = error.what();
    }
    reading.warnings += testing::internal::GetCapturedStderr();
    return reading;
  }

  Scratch scratch_;
  Random random_{1};
};

TEST_F(AudioLength, JoinedFilesAreTheirSamplesOneAfterTheOther) {
  std::vector<int> formats(kPlainFormats.begin(), kPlainFormats.end());
  formats.insert(formats.end(),
                 {SF_FORMAT_FLAC | SF_FORMAT_PCM_16, SF_FORMAT_OGG | SF_FORMAT_VORBIS,
                  SF_FORMAT_OGG | SF_FORMAT_OPUS, kLayer3});
  for (const int format : formats) {
    SCOPED_TRACE(fmt::format("{:x}", format));
    const std::string first = encoded(white_noise(random_, 40000), format);
    const std::string second = encoded(tone(300, 16000, 8000), format);
    if (first.empty()) continue;  // MP3 is optional.
    std::vector<float> expected = read_all_ways(first).samples;
    for (const float sample : read_all_ways(second).samples) expected.push_back(sample);
    ASSERT_EQ(expected.size(), 48000);
    const Reading both = read_all_ways(first + second);
    EXPECT_TRUE(both.samples == expected);
    EXPECT_EQ(both.warnings, "");
    const std::vector<float> across = AudioFile(scratch_.path("a")).read({}, {2.25, 2.75}).samples;
    ASSERT_EQ(across.size(), 8000);
    EXPECT_TRUE(std::equal(across.begin() + 4000, across.end(), expected.begin() + 40000));
  }
}

TEST_F(AudioLength, JoinedFilesOfOtherRatesAreResampled) {
  const Reading both = read_all_ways(serialise(Audio{tone(200, 16000, 16000), 16000}) +
                                     serialise(Audio{tone(200, 8000, 8000), 8000}));
  ASSERT_EQ(both.samples.size(), 32000);
  EXPECT_THAT(std::vector(&both.samples[20000], &both.samples[24000]),
              AllNear(tone(200, 16000, 4000), 3));
}

TEST_F(AudioLength, TruncationOfEachFormatIsReportedWhereverItFalls) {
  std::vector<int> formats(kPlainFormats.begin(), kPlainFormats.end());
  formats.insert(formats.end(),
                 {SF_FORMAT_FLAC | SF_FORMAT_PCM_16, SF_FORMAT_OGG | SF_FORMAT_VORBIS,
                  SF_FORMAT_OGG | SF_FORMAT_OPUS, SF_FORMAT_WAV | SF_FORMAT_GSM610, kLayer3});
  for (const int format : formats) {
    const std::string whole = encoded(white_noise(random_, 48000), format);
    for (int trial = 0; trial < 4 && !whole.empty(); ++trial) {
      const std::size_t size = whole.size() / 2 + random_.below(whole.size() / 2 - 4);
      EXPECT_THAT(read_all_ways(whole.substr(0, size)).warnings, testing::HasSubstr("truncated"))
          << fmt::format("{:x} cut to {} of {}", format, size, whole.size());
    }
  }
}

TEST_F(AudioLength, OggCutBetweenPagesAndAShortPipeAreReported) {
  const std::string ogg = encoded(white_noise(random_, 80000), SF_FORMAT_OGG | SF_FORMAT_VORBIS);
  EXPECT_THAT(read_all_ways(ogg.substr(0, ogg.rfind("OggS"))).warnings,
              testing::HasSubstr("truncated"));
  const std::string path = scratch_.write("b", serialise(Audio{tone(200, 8000, 8000), 8000}));
  testing::internal::CaptureStderr();
  EXPECT_EQ(AudioStream("head -c 8044 " + path + " |").read({}, 8000).size(), 4000);
  EXPECT_THAT(testing::internal::GetCapturedStderr(), testing::HasSubstr("truncated"));
}

TEST_F(AudioLength, Mp3OfVariableRateNeedsNoLengthHeader) {
  std::vector<float> samples = white_noise(random_, 16000);
  samples.resize(96000);
  const std::string with_header = encoded(samples, kLayer3);
  if (with_header.empty()) return;
  const std::size_t second_frame = with_header.find("\xFF\xF3", with_header.find("LAME") + 36);
  const std::string bare = with_header.substr(second_frame);
  const std::string tag = "TAG" + std::string(125, 'x');
  for (const std::string& bytes : {bare, bare + tag}) {
    const Reading reading = read_all_ways(bytes);
    EXPECT_NEAR(reading.samples.size(), 97000, 1000);  // The encoder's delay is no longer known.
    EXPECT_EQ(reading.warnings, "");
  }
  EXPECT_NEAR(read_all_ways(with_header + tag + bare).samples.size(), 193000, 1000);
  EXPECT_THAT(read_all_ways(bare.substr(0, bare.size() - 5)).warnings,
              testing::HasSubstr("truncated"));
}

TEST_F(AudioLength, AWavFileIsReadToItsEndWhateverItsHeaderSays) {
  const Audio audio{white_noise(random_, 70000), 8000};
  for (const std::uint32_t length : {0U, 0x3FFFFFFFU, 0x7FFF0000U, 0x7FFFEFFCU, 0x7FFFFFFFU,
                                     0x80000000U, 0xFFFFFFDBU, 0xFFFFFFFFU, 32000U, 139001U}) {
    std::string bytes = serialise(audio);
    for (const int offset : {4, 40}) std::memcpy(&bytes[offset], &length, sizeof length);
    const Reading reading = read_all_ways(bytes);
    EXPECT_TRUE(reading.samples == audio.samples) << length;
    EXPECT_EQ(reading.warnings.empty(), length == 0 || length > 140000) << reading.warnings;
  }
}

TEST_F(AudioLength, TagsAndPaddingAfterTheSamplesAreNotAudio) {
  const Audio audio{white_noise(random_, 5000), 8000};
  for (const std::string& tail :
       {std::string("LIST\0\4\0\0", 8) + std::string(1024, 'x'), std::string(4000, '\0'),
        std::string("id3 \0\0\2\0", 8) + std::string(1 << 17, 'x'),
        "TAG" + std::string(125, 'x')}) {
    const Reading reading = read_all_ways(serialise(audio) + tail);
    EXPECT_TRUE(reading.samples == audio.samples) << tail.substr(0, 3);
    EXPECT_EQ(reading.warnings, "");
  }
}

TEST_F(AudioLength, FlacThatGuessedTooLittleIsReadWhole) {
  const std::vector<float> samples = white_noise(random_, 20000);
  std::string bytes = encoded(samples, SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
  bytes.replace(24, 18, "\x10" + std::string(17, '\0'));  // 4,096 samples, and no checksum.
  EXPECT_THAT(read_all_ways(bytes).samples, AllNear(samples, 1));
}

TEST_F(AudioLength, WavPastFourGibibytes) {
  const Audio tail{white_noise(random_, 8000), 8000};
  constexpr std::int64_t kSamples = std::int64_t{8000} * 270'000;
  for (const auto length : {static_cast<std::uint32_t>(2 * kSamples), 0xFFFFFFFFU, 0x7FFFFFFFU}) {
    std::string bytes = serialise(tail);
    std::memcpy(&bytes[40], &length, sizeof length);
    const std::string path = scratch_.write("sparse", bytes.substr(0, 44));
    std::filesystem::resize_file(path, 44 + 2 * (kSamples - 8000));
    std::ofstream(path, std::ios::app | std::ios::binary) << bytes.substr(44);
    AudioFile file(path);
    EXPECT_EQ(file.num_samples(), kSamples);
    EXPECT_TRUE(file.read({}, {269'999, 270'000}).samples == tail.samples) << length;
  }
}

TEST_F(AudioLength, AStreamResamplesEachChannelAsAWholeWouldBe) {
  const std::vector<float> stereo = white_noise(random_, 100000);
  const std::string path = scratch_.write("a |", encoded(stereo, kPlainFormats[0], 2));
  AudioStream stream = AudioStream::of_file(path, 11025);
  EXPECT_EQ(stream.duration(), 3.125);
  std::vector<float> right;
  for (std::vector<float> block; !(block = stream.read_channels(999)[1]).empty();) {
    right.insert(right.end(), block.begin(), block.end());
  }
  EXPECT_THAT(right, AllNear(resample(AudioFile(path).read({1}), 11025).samples, 0.01F));
}

TEST_F(AudioLength, DamageAnywhereIsAnErrorAtWorst) {
  for (const int format :
       {kPlainFormats[0], kPlainFormats[4], kPlainFormats[5], kPlainFormats[6], kPlainFormats[7],
        kPlainFormats[9], SF_FORMAT_OGG | SF_FORMAT_OPUS, kLayer3}) {
    const std::string whole = encoded(white_noise(random_, 4000), format);
    testing::internal::CaptureStderr();
    for (int trial = 0; trial < 100 && !whole.empty(); ++trial) {
      std::string bytes = whole + whole;
      for (int i = 0; i < 3; ++i) bytes[random_.below(120)] = static_cast<char>(random_.below(256));
      AudioBytes held = AudioBytes::held("damaged");
      held.append(bytes.substr(0, 1 + random_.below(bytes.size())));
      try {
        for (const AudioPart& part : find_parts(held)) {
          EXPECT_TRUE(0 <= part.begin && part.begin <= part.end && part.end <= held.size());
        }
      } catch (const UtteranceError& error) {
        EXPECT_THAT(error.what(), testing::StartsWith("damaged: "));
      }
    }
    testing::internal::GetCapturedStderr();
  }
}

TEST(RecordingKeys, SayWhichFileIsWhich) {
  EXPECT_THAT(recording_keys(
                  {"x/a.wav", "y/a.wav", "a_2.wav", "x/b.wav", "x/b.mp3", "c", "./c", "y-a.flac"}),
              testing::ElementsAre("x-a", "y-a_2", "a_2", "b_wav", "b_mp3", "c", "c_2", "y-a"));
}

}  // namespace
}  // namespace quorum::test
