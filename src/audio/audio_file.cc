#include "audio/audio_file.h"

#include <sndfile.h>

#include <atomic>
#include <cmath>
#include <mutex>

#include "base/log.h"
#include "base/text.h"

namespace quorum {
namespace {

constexpr float kFullScale = 32768;
constexpr int kSphereHeader = 1024;

AudioBytes& as_bytes(void* pointer) { return *static_cast<AudioBytes*>(pointer); }

SF_VIRTUAL_IO byte_callbacks() {
  return {
      .get_filelen = [](void* bytes) -> sf_count_t { return as_bytes(bytes).size(); },
      .seek = [](sf_count_t offset, int origin, void* pointer) -> sf_count_t {
        AudioBytes& bytes = as_bytes(pointer);
        if (origin != SEEK_SET) offset += origin == SEEK_CUR ? bytes.position() : bytes.size();
        bytes.seek(offset);
        return bytes.position();
      },
      .read = [](void* buffer, sf_count_t count, void* bytes) -> sf_count_t {
        return as_bytes(bytes).read({static_cast<char*>(buffer), static_cast<std::size_t>(count)});
      },
      .write = nullptr,
      .tell = [](void* bytes) -> sf_count_t { return as_bytes(bytes).position(); }};
}

/// The length that a SPHERE header states, or 0.
std::int64_t sphere_sample_count(const std::string& header) {
  const auto words = split_words(header);
  const auto name = std::ranges::find(words, "sample_count");
  return words.end() - name > 2 ? parse_number<std::int64_t>(name[2]).value_or(0) : 0;
}

}  // namespace

AudioFile::AudioFile(AudioBytes bytes)
    : bytes_(std::make_unique<AudioBytes>(std::move(bytes))), decoder_(nullptr, sf_close) {
  if (bytes_->size() == 0) fail_utterance("{}: it is empty", bytes_->name());
  const std::string header = bytes_->bytes_at(0, kSphereHeader);
  const bool is_sphere = header.starts_with("NIST_1A");
  if (is_sphere && header.find("embedded-shorten") != header.npos) {
    fail_utterance("{}: SPHERE compressed by shorten; list it as `sph2pipe -f wav FILE |`",
                   bytes_->name());
  }
  open_decoder();
  if (is_sphere && sphere_sample_count(header) > num_samples_ * num_channels_) {
    fail_utterance("{}: truncated: it has {} of {} samples", bytes_->name(), num_samples_,
                   sphere_sample_count(header));
  }
  find_length();
}

void AudioFile::open_decoder() {
  static std::mutex mutex;  // libsndfile keeps the cause of a failed open in a global.
  const std::scoped_lock lock(mutex);
  SF_VIRTUAL_IO callbacks = byte_callbacks();
  SF_INFO header{};
  decoder_.reset();
  bytes_->seek(0);
  decoder_.reset(sf_open_virtual(&callbacks, SFM_READ, &header, bytes_.get()));
  if (!decoder_) fail_utterance("{}: cannot read as audio: {}", bytes_->name(), sf_strerror({}));
  if (header.samplerate < 100 || header.samplerate > kMostSampleRate) {
    fail_utterance("{}: a sample rate of {} Hz; is it damaged?", bytes_->name(), header.samplerate);
  }
  format_ = header.format;
  sample_rate_ = header.samplerate;
  num_channels_ = header.channels;
  if (num_samples_ == 0) num_samples_ = header.frames;
  position_ = 0;
}

void AudioFile::find_length() {
  if (num_samples_ != SF_COUNT_MAX) return;
  if ((format_ & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG) {
    fail_utterance("{}: the Ogg stream has no end; is it truncated?", bytes_->name());
  }
  while (!read_next({0}, 1 << 16).empty()) continue;  // FLAC from a pipe states no length.
  num_samples_ = position_;
  open_decoder();
}

SampleRange AudioFile::range_of(const Segment& segment) const {
  constexpr double kMostOvershoot = 0.5;
  const double duration = static_cast<double>(num_samples_) / sample_rate_;
  if (num_samples_ == 0) fail_utterance("{}: it holds no samples", bytes_->name());
  if (segment.start >= duration || segment.end > duration + kMostOvershoot) {
    fail_utterance("{}: it lasts {:.3f} seconds, but the segment runs from {} to {}",
                   bytes_->name(), duration, segment.start, segment.end);
  }
  const bool to_the_end = segment.end == Segment::kToTheEnd || segment.end >= duration;
  return {std::llround(segment.start * sample_rate_),
          to_the_end ? num_samples_ : std::llround(segment.end * sample_rate_)};
}

void AudioFile::seek(std::int64_t sample) {
  const bool is_mp3 = (format_ & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG;
  const bool is_opus = (format_ & SF_FORMAT_SUBMASK) == SF_FORMAT_OPUS;
  // These decoders carry state across a seek, so that a used one gives slightly other samples.
  if ((is_mp3 || is_opus) && position_ > 0) open_decoder();
  // An MP3 frame keeps bits in earlier frames, and is silent if those were skipped.
  const std::int64_t start = std::max<std::int64_t>(sample - (is_mp3 ? 2 * sample_rate_ : 0), 0);
  if (start == position_ || sf_seek(decoder_.get(), start, SEEK_SET) == start) {
    position_ = start;
  } else {
    open_decoder();  // Some encodings, such as GSM, can only be read from the start.
  }
  while (position_ < sample) {
    if (read_next({0}, std::min<std::int64_t>(sample - position_, 1 << 16)).empty()) return;
  }
}

int AudioFile::checked_index(Channel channel) const {
  static std::atomic<bool> warned = false;
  if (channel.index >= num_channels_) {
    fail_utterance("{}: it has {} channel(s), so there is no --channel={}", bytes_->name(),
                   num_channels_, channel.index);
  }
  if (channel.index == Channel::kMono && num_channels_ > 1 && !warned.exchange(true)) {
    warn("{}: it has {} channels; reading the first, here and in others like it (see --channel)",
         bytes_->name(), num_channels_);
  }
  return std::max(channel.index, 0);
}

std::vector<float> AudioFile::read_next(Channel channel, std::int64_t count) {
  constexpr std::int64_t kBlock = 4096;
  constexpr std::int64_t kMostReserved = 1 << 24;  // A damaged header may claim any length.
  constexpr float kMostOverload = 1e5F;            // Some float files are on the 16-bit scale.
  const int index = checked_index(channel);
  std::vector<float> samples;
  samples.reserve(std::min(count, kMostReserved));
  std::vector<float> block(kBlock * num_channels_);
  while (std::ssize(samples) < count) {
    const sf_count_t got =
        sf_readf_float(decoder_.get(), block.data(), std::min(kBlock, count - std::ssize(samples)));
    if (got <= 0) break;
    position_ += got;
    if (num_channels_ > 1) {
      for (int i = 0; i < got; ++i) block[i] = block[i * num_channels_ + index];
    }
    int unusable = 0;
    for (int i = 0; i < got; ++i) {
      unusable += std::abs(block[i]) <= kMostOverload ? 0 : 1;
      block[i] *= kFullScale;
    }
    if (unusable > 0) fail_utterance("{}: a sample is NaN or far too large", bytes_->name());
    samples.insert(samples.end(), block.begin(), block.begin() + got);
  }
  if (std::ssize(samples) < count) check_end();
  return samples;
}

void AudioFile::check_end() {
  if (num_samples_ == SF_COUNT_MAX || position_ >= num_samples_) return;
  const std::string fault = fmt::format("{}: it ends after {} of {} samples; is it truncated?",
                                        bytes_->name(), position_, num_samples_);
  if ((format_ & SF_FORMAT_TYPEMASK) != SF_FORMAT_MPEG) fail_utterance("{}", fault);
  // The length of an MP3 file may be only an estimate.
  if (num_samples_ - position_ > num_samples_ / 100 && !std::exchange(warned_of_end_, true)) {
    warn("{}", fault);
  }
}

Audio AudioFile::read(Channel channel, const Segment& segment) {
  const SampleRange range = range_of(segment);
  constexpr std::int64_t kMostSamples = 1 << 28;
  if (range.size() > kMostSamples) {
    fail_utterance("{}: {} samples are over the limit of {} for one utterance; see segment-audio",
                   bytes_->name(), range.size(), kMostSamples);
  }
  seek(range.first);
  return {read_next(channel, range.size()), sample_rate_};
}

AudioFile& UtteranceReader::recording_of(const Utterance& utterance) {
  if (!open_file_ || open_id_ != utterance.recording) {
    open_file_ = std::make_unique<AudioFile>(data_.recordings.at(utterance.recording));
    open_id_ = utterance.recording;
  }
  return *open_file_;
}

}  // namespace quorum
