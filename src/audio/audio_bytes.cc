#include "audio/audio_bytes.h"

#include <sys/stat.h>

#include <cerrno>
#include <cstring>

#include "base/log.h"

namespace quorum {
namespace {

constexpr int kChunkHeader = 8;  // Four letters, then a length.

std::uint32_t chunk_length(std::string_view header) {
  std::uint32_t length = 0;
  std::memcpy(&length, header.data() + 4, sizeof length);
  return length;
}

/// Writers that cannot seek back leave a length at or just under 2^31 or 2^32.
bool is_huge_placeholder(std::uint32_t length) { return (length & 0x7FFF0000) == 0x7FFF0000; }

}  // namespace

AudioBytes::AudioBytes(const std::string& name) : name_(name) {
  struct stat status {};
  const bool exists = stat(name.c_str(), &status) == 0;
  const bool is_file = exists && S_ISREG(status.st_mode);
  if (is_file) {
    file_.reset(std::fopen(name.c_str(), "rbe"));
    if (!file_) fail("{}: cannot open: {}", name, std::strerror(errno));
    size_ = status.st_size;
  } else if (Input input(name); !exists && split_offset(name).offset >= 0) {
    copy_archive_entry(input);
  } else {
    name_ = input.name();
    copy_stream(input, INT64_MAX);
  }
  check_wav_length(!is_file);
  seek(0);
}

AudioBytes::AudioBytes(Input& archive) : name_(archive.name()) { copy_archive_entry(archive); }

void AudioBytes::copy_stream(Input& input, std::int64_t most) {
  file_.reset(std::tmpfile());
  bool written = file_ != nullptr;
  while (written && size_ < most && !input.at_end()) {
    const std::string_view bytes = input.look_ahead(1).substr(0, most - size_);
    written = std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) == bytes.size();
    input.skip(bytes.size());
    size_ += std::ssize(bytes);
  }
  if (!written || fseeko(file_.get(), 0, SEEK_SET) != 0) {
    fail("{}: cannot write a temporary copy: {}", name_, std::strerror(errno));
  }
}

void AudioBytes::copy_archive_entry(Input& archive) {
  const std::string_view header = archive.look_ahead(kChunkHeader);
  if (header.size() < kChunkHeader || !header.starts_with("RIFF")) {
    archive.reject("expected a WAV file in the archive; for a list of files, write scp:");
  }
  const std::int64_t expected = std::int64_t{kChunkHeader} + chunk_length(header);
  copy_stream(archive, expected);
  if (size_ < expected) archive.reject("the data ends early; is it truncated?");
}

void AudioBytes::check_wav_length(bool from_stream) {
  const std::string riff = bytes_at(0, 12);
  if (!riff.starts_with("RIFF") || !riff.ends_with("WAVE")) return;
  for (std::int64_t offset = 12;;) {
    const std::string header = bytes_at(offset, kChunkHeader);
    if (header.size() < kChunkHeader) return;
    const std::int64_t length = chunk_length(header);
    const std::int64_t present = size_ - offset - kChunkHeader;
    if (!header.starts_with("data")) {
      offset += kChunkHeader + length + length % 2;
      continue;
    }
    const bool unfinished = length == 0 && chunk_length(riff) != size_ - kChunkHeader;
    if (unfinished || (length > present && is_huge_placeholder(length))) {
      placeholder_offset_ = offset + 4;
    } else if (length > present) {
      // A command that succeeded may only have guessed its length, as sox does when resampling.
      if (!from_stream) {
        fail_utterance("{}: truncated: it has {} of {} bytes of audio", name_, present, length);
      }
      if (length - present > length / 100) {
        warn("{}: gave {} bytes of audio, though its header says {}", name_, present, length);
      }
    }
    return;
  }
}

void AudioBytes::seek(std::int64_t position) {
  if (position != position_ && fseeko(file_.get(), position, SEEK_SET) == 0) position_ = position;
}

std::int64_t AudioBytes::read(std::span<char> buffer) {
  const auto count =
      static_cast<std::int64_t>(std::fread(buffer.data(), 1, buffer.size(), file_.get()));
  if (placeholder_offset_ >= 0) {
    const auto length = std::min<std::int64_t>(size_ - placeholder_offset_ - 4, UINT32_MAX);
    for (int byte = 0; byte < 4; ++byte) {
      const std::int64_t at = placeholder_offset_ + byte - position_;
      if (at >= 0 && at < count) buffer[at] = static_cast<char>(length >> (8 * byte));
    }
  }
  position_ += count;
  return count;
}

std::string AudioBytes::bytes_at(std::int64_t offset, int count) {
  if (offset >= size_) return "";
  std::string bytes(count, '\0');
  seek(offset);
  bytes.resize(read(bytes));
  return bytes;
}

}  // namespace quorum
