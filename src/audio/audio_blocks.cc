#include "audio/audio_blocks.h"

#include <algorithm>
#include <utility>

namespace quorum {
namespace {

constexpr std::int64_t kSamplesInBlock = 1 << 14;

std::unique_ptr<Ffmpeg> start_ffmpeg(AudioBytes& bytes) {
  if (const auto format = ffmpeg_format_of(bytes)) {
    if (auto ffmpeg = Ffmpeg::start(bytes, *format)) return ffmpeg;
    fail("{}: reading this format needs the program ffmpeg; install FFmpeg (apt install ffmpeg)",
         bytes.name());
  }
  if (auto ffmpeg = Ffmpeg::start(bytes, ffmpeg_format_of_shared(bytes).value_or("")))
    return ffmpeg;
  fail_utterance(
      "{}: cannot read as audio: it is damaged or truncated, or its codec needs the "
      "program ffmpeg; install FFmpeg (apt install ffmpeg)",
      bytes.name());
}

}  // namespace

std::vector<AudioPart> parts_for_libsndfile(AudioBytes& bytes) {
  if (ffmpeg_format_of(bytes)) return {};
  try {
    return measure_parts(bytes);
  } catch (const UnreadableAudio&) {
    // FFmpeg would stop after the first of several joined files, and say nothing.
    if (!ffmpeg_format_of_shared(bytes) || find_parts(bytes).size() > 1) throw;
    return {};
  }
}

AudioBlocks::AudioBlocks(std::shared_ptr<AudioBytes> bytes, std::vector<AudioPart> parts)
    : name_(bytes->name()) {
  start_bytes(std::move(bytes), std::move(parts));
}

AudioBlocks::AudioBlocks(Input pipe) : name_(pipe.name()), pipe_(std::move(pipe)) {
  start_container();
}

void AudioBlocks::start_bytes(std::shared_ptr<AudioBytes> bytes, std::vector<AudioPart> parts) {
  bytes_ = std::move(bytes);
  parts_ = std::move(parts);
  if (!parts_.empty()) return;
  ffmpeg_ = start_ffmpeg(*bytes_);
  pipe_ = ffmpeg_->output();
  start_container();
}

void AudioBlocks::start_container() {
  QUORUM_ASSERT(pipe_.has_value());
  Input& pipe = *pipe_;
  auto bytes = std::make_shared<AudioBytes>(AudioBytes::held(name_));
  constexpr std::size_t kLongestHeader = 1 << 16;
  const std::string_view start = pipe.look_ahead(kLongestHeader);
  bytes->append(start);
  const std::optional<SampleChunk> chunk = find_sample_chunk(*bytes, 0);
  if (const auto format = chunk ? headerless_format(*bytes, *chunk) : std::nullopt) {
    pipe.skip(chunk->begin);
    pipe_format_ = *format;
    bytes_stated_ = ffmpeg_ ? std::nullopt : chunk->length;
    bytes_read_ = 0;
    is_big_endian_ = chunk->field.is_big_endian;
    return;
  }
  pipe.skip(start.size());
  bytes->append(pipe);
  pipe_.reset();
  if (ffmpeg_) {
    ffmpeg_->finish();
    fail_utterance("{}: FFmpeg found no audio in it", name_);
  }
  std::vector<AudioPart> parts = parts_for_libsndfile(*bytes);
  start_bytes(std::move(bytes), std::move(parts));
}

std::optional<AudioBlock> AudioBlocks::next() {
  if (!pipe_) return next_of_parts();
  AudioBlock block = next_of_pipe();
  if (pipe_ && bytes_stated_ && bytes_read_ >= *bytes_stated_) pass_stated_end();
  return block;
}

std::optional<AudioBlock> AudioBlocks::next_of_parts() {
  if (!decoder_ || decoder_->samples_left() == 0) {
    if (next_part_ == parts_.size()) return std::nullopt;
    decoder_ = std::make_unique<PartDecoder>(*bytes_, parts_[next_part_++]);
  }
  AudioBlock block{decoder_->part().format};
  decoder_->read(kSamplesInBlock, block.samples);
  return block;
}

AudioBlock AudioBlocks::next_of_pipe() {
  QUORUM_ASSERT(pipe_.has_value());
  const int size = bytes_per_sample(pipe_format_);
  // Whole samples, even where the stated length is wrong.
  const std::int64_t left =
      bytes_stated_ ? (*bytes_stated_ - bytes_read_ + size - 1) / size : INT64_MAX;
  AudioBytes bytes = AudioBytes::held(name_);
  bytes.append(*pipe_, size * std::min(left, kSamplesInBlock));
  bytes_read_ += bytes.size();
  if (pipe_->at_end()) {
    if (bytes_stated_) report_short_chunk(name_, false, bytes_read_, *bytes_stated_);
    if (ffmpeg_) ffmpeg_->finish();
    pipe_.reset();
  }
  AudioBlock block{pipe_format_};
  if (bytes.size() > 0) {
    PartDecoder(bytes, {.end = bytes.size(), .format = pipe_format_})
        .read(INT64_MAX, block.samples);
  }
  return block;
}

void AudioBlocks::pass_stated_end() {
  QUORUM_ASSERT(pipe_.has_value());
  const Sequel sequel = Sequel::of(
      pipe_->look_ahead(Sequel::kBytesNeeded).substr(0, Sequel::kBytesNeeded), is_big_endian_);
  if (sequel.kind == Sequel::Kind::kMoreSamples) {
    report_long_chunk(name_, bytes_read_);
    bytes_stated_.reset();
  } else if (sequel.kind == Sequel::Kind::kContainer) {
    pipe_->skip(sequel.offset);
    start_container();
  } else {
    pipe_->finish();
    pipe_.reset();
  }
}

}  // namespace quorum
