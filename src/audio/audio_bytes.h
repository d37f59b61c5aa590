// The encoded bytes of a recording, in a form that can seek wherever they came from.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <span>
#include <string>

#include "io/input.h"

namespace quorum {

class AudioBytes {
 public:
  /// A file, `archive:offset`, `-` or `command |`. A stream is copied to a temporary file.
  /// Throws UtteranceError if a WAV file holds less than its header says.
  explicit AudioBytes(const std::string& name);
  /// The WAV file that comes next in an archive.
  explicit AudioBytes(Input& archive);

  const std::string& name() const { return name_; }
  std::int64_t size() const { return size_; }
  std::int64_t position() const { return position_; }
  void seek(std::int64_t position);
  /// Returns how much was read. A WAV header's placeholder length reads as the true length.
  std::int64_t read(std::span<char> buffer);

  /// Up to `count` bytes from `offset` on.
  std::string bytes_at(std::int64_t offset, int count);

 private:
  void copy_stream(Input& input, std::int64_t most);
  void copy_archive_entry(Input& archive);
  void check_wav_length(bool from_stream);

  std::string name_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
  std::int64_t size_ = 0;
  std::int64_t position_ = 0;
  std::int64_t placeholder_offset_ = -1;
};

}  // namespace quorum
