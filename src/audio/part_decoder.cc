#include "audio/part_decoder.h"

#include <sndfile.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <mutex>

#include "audio/audio.h"
#include "base/log.h"

namespace quorum {
namespace {

constexpr std::int64_t kDecodedAtOnce = 4096;

bool is_mp3(const AudioFormat& format) {
  return (format.encoding & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG;
}

bool is_headerless(const AudioFormat& format) {
  return (format.encoding & SF_FORMAT_TYPEMASK) == SF_FORMAT_RAW;
}

}  // namespace

PartDecoder::PartDecoder(AudioBytes& bytes, AudioPart part)
    : bytes_(bytes), part_(std::move(part)), decoder_(nullptr, sf_close) {
  open();
  if (part_.num_samples) return;
  if (stated_samples_ == SF_COUNT_MAX) {
    count_samples();
  } else {
    part_.num_samples = std::max<std::int64_t>(stated_samples_ - part_.samples_missing, 0);
  }
}

void PartDecoder::open() {
  SF_VIRTUAL_IO callbacks{.get_filelen = [](void* self) -> sf_count_t {
                            return static_cast<PartDecoder*>(self)->size();
                          },
                          .seek = [](sf_count_t offset, int origin, void* pointer) -> sf_count_t {
                            PartDecoder& self = *static_cast<PartDecoder*>(pointer);
                            if (origin != SEEK_SET)
                              offset += origin == SEEK_CUR ? self.byte_position_ : self.size();
                            return offset < 0 ? -1 : self.byte_position_ = offset;
                          },
                          .read = [](void* buffer, sf_count_t count, void* self) -> sf_count_t {
                            return static_cast<PartDecoder*>(self)->show_bytes(
                                {static_cast<char*>(buffer), static_cast<std::size_t>(count)});
                          },
                          .write = nullptr,
                          .tell = [](void* self) -> sf_count_t {
                            return static_cast<PartDecoder*>(self)->byte_position_;
                          }};
  SF_INFO header{};
  if (const AudioFormat& known = part_.format; is_headerless(known)) {
    header = {
        .samplerate = known.sample_rate, .channels = known.num_channels, .format = known.encoding};
  }
  static std::mutex mutex;  // libsndfile keeps the cause of a failed open in a global.
  const std::scoped_lock lock(mutex);
  decoder_.reset();
  byte_position_ = position_ = 0;
  decoder_.reset(sf_open_virtual(&callbacks, SFM_READ, &header, this));
  if (!decoder_) {
    throw UnreadableAudio(
        fmt::format("{}: cannot read as audio: {}", bytes_.name(), sf_strerror(nullptr)));
  }
  if (header.samplerate < 100 || header.samplerate > kMostSampleRate) {
    fail_utterance("{}: a sample rate of {} Hz; is it damaged?", bytes_.name(), header.samplerate);
  }
  part_.format = {header.samplerate, header.channels, header.format};
  stated_samples_ = header.frames;
}

std::int64_t PartDecoder::show_bytes(std::span<char> buffer) {
  const auto up_to = [&](std::int64_t end) {
    return buffer.first(std::clamp<std::int64_t>(end - byte_position_, 0, std::ssize(buffer)));
  };
  if (byte_position_ >= size()) return 0;
  const std::span<char> real = up_to(part_.end - part_.begin);
  std::int64_t count = bytes_.read_at(part_.begin + byte_position_, real);
  if (count == std::ssize(real)) {
    std::ranges::fill(up_to(size()).subspan(count), '\0');
    count = std::ssize(up_to(size()));
  }
  for (std::int64_t i = 0; i < std::ssize(part_.patch); ++i) {
    const std::int64_t place = part_.patch_offset + i - byte_position_;
    if (place >= 0 && place < count) buffer[place] = part_.patch[i];
  }
  byte_position_ += count;
  return count;
}

/// For FLAC from a pipe, which states no length.
void PartDecoder::count_samples() {
  std::vector<float> block(kDecodedAtOnce * part_.format.num_channels);
  bool is_damaged = false;
  for (bool more = true; more; is_damaged |= sf_error(decoder_.get()) != SF_ERR_NO_ERROR) {
    more = decode(block) > 0;
  }
  if (is_damaged) {
    fail_utterance("{}: it cannot be decoded past sample {}; is it truncated?", bytes_.name(),
                   position_);
  }
  if (position_ + 1 < part_.samples_promised) {
    fail_utterance("{}: it ends after {} of {} samples; is it truncated?", bytes_.name(), position_,
                   part_.samples_promised);
  }
  part_.num_samples = position_;
  open();
}

std::int64_t PartDecoder::decode(std::span<float> samples) {
  const sf_count_t count = std::ssize(samples) / part_.format.num_channels;
  const sf_count_t got =
      std::max<sf_count_t>(sf_readf_float(decoder_.get(), samples.data(), count), 0);
  position_ += got;
  return got;
}

void PartDecoder::read(std::int64_t count, std::vector<float>& samples) {
  constexpr float kMostOverload = 1e5F;  // Some float files are on the 16-bit scale.
  const int channels = part_.format.num_channels;
  // In blocks, since a damaged header may claim any length.
  for (count = std::min(count, samples_left()); count > 0; count -= kDecodedAtOnce) {
    const std::int64_t wanted = std::min(count, kDecodedAtOnce);
    samples.resize(samples.size() + wanted * channels);
    const std::span<float> block = std::span(samples).last(wanted * channels);
    if (decode(block) < wanted) {
      fail_utterance("{}: it ends after {} of {} samples; is it truncated?", bytes_.name(),
                     position_, position_ + samples_left());
    }
    int unusable = 0;
    for (float& sample : block) {
      unusable += std::abs(sample) <= kMostOverload ? 0 : 1;
      sample *= kFullScale;
    }
    if (unusable > 0) fail_utterance("{}: a sample is NaN or far too large", bytes_.name());
  }
}

void PartDecoder::seek(std::int64_t sample) {
  const AudioFormat format = part_.format;
  const bool is_opus = (format.encoding & SF_FORMAT_SUBMASK) == SF_FORMAT_OPUS;
  // These decoders carry state across a seek, so that a used one gives slightly other samples.
  if ((is_mp3(format) || is_opus) && position_ > 0) open();
  // An MP3 frame keeps bits in earlier frames, and is silent if those were skipped.
  const std::int64_t run_up = is_mp3(format) ? 2 * format.sample_rate : 0;
  const std::int64_t start = std::max<std::int64_t>(sample - run_up, 0);
  if (start == position_ || sf_seek(decoder_.get(), start, SEEK_SET) == start) {
    position_ = start;
  } else {
    open();  // Some encodings, such as GSM, can only be read from the start.
  }
  for (std::vector<float> skipped; position_ < sample && samples_left() > 0; skipped.clear()) {
    read(std::min(sample - position_, kDecodedAtOnce), skipped);
  }
}

std::optional<AudioFormat> PartDecoder::headerless_format() const {
  AudioFormat format = part_.format;
  if (bytes_per_sample(format) == 0) return std::nullopt;
  const bool is_swapped = sf_command(decoder_.get(), SFC_RAW_DATA_NEEDS_ENDSWAP, nullptr, 0) != 0;
  const bool is_little = is_swapped != (std::endian::native == std::endian::little);
  format.encoding = SF_FORMAT_RAW | (format.encoding & SF_FORMAT_SUBMASK) |
                    (is_little ? SF_ENDIAN_LITTLE : SF_ENDIAN_BIG);
  return format;
}

std::optional<AudioFormat> headerless_format(AudioBytes& bytes, const SampleChunk& chunk) {
  constexpr std::int64_t kSomeSamples = 4096;
  const AudioPart start = chunk.part_up_to(std::min(chunk.begin + kSomeSamples, bytes.size()));
  try {
    return PartDecoder(bytes, start).headerless_format();
  } catch (const UnreadableAudio&) {
    return std::nullopt;  // It is reported when the whole is read.
  }
}

std::vector<AudioPart> measure_parts(AudioBytes& bytes) {
  std::vector<AudioPart> parts = find_parts(bytes);
  for (AudioPart& part : parts) {
    // No header of 32 bits can tell libsndfile a length beyond these, so it is shown none.
    const bool is_huge = part.patch.size() == 4 && part.end - part.begin > INT32_MAX;
    if (const auto chunk = is_huge ? find_sample_chunk(bytes, part.begin) : std::nullopt) {
      const auto format = headerless_format(bytes, *chunk);
      if (format) part = {.begin = chunk->begin, .end = part.end, .format = *format};
      if (!format && part.end - chunk->begin > UINT32_MAX) {
        throw UnreadableAudio(fmt::format("{}: over 4 GiB of compressed samples", bytes.name()));
      }
    }
    part = PartDecoder(bytes, part).part();
  }
  return parts;
}

int bytes_per_sample(const AudioFormat& format) {
  switch (format.encoding & SF_FORMAT_SUBMASK) {
    case SF_FORMAT_PCM_S8:
    case SF_FORMAT_PCM_U8:
    case SF_FORMAT_ULAW:
    case SF_FORMAT_ALAW:
      return format.num_channels;
    case SF_FORMAT_PCM_16:
      return 2 * format.num_channels;
    case SF_FORMAT_PCM_24:
      return 3 * format.num_channels;
    case SF_FORMAT_PCM_32:
    case SF_FORMAT_FLOAT:
      return 4 * format.num_channels;
    case SF_FORMAT_DOUBLE:
      return 8 * format.num_channels;
    default:
      return 0;
  }
}

AudioFormat float_format(int sample_rate, int num_channels) {
  return {sample_rate, num_channels, SF_FORMAT_RAW | SF_FORMAT_FLOAT | SF_ENDIAN_CPU};
}

}  // namespace quorum
