// The encoded bytes of a recording, in a form that can seek wherever they came from.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "io/descriptor.h"
#include "io/input.h"

namespace quorum {

/// Whether the name is that of a regular file, which then has no other meaning.
bool is_regular_file(const std::string& name);

/// One thread at a time may use it.
class AudioBytes {
 public:
  /// A file, `archive:offset`, `-` or `command |`. A stream is read to its end, and held.
  explicit AudioBytes(const std::string& name);
  /// The WAV file that comes next in an archive.
  explicit AudioBytes(Input& archive);
  /// No bytes yet. `name` is for messages.
  static AudioBytes held(std::string name);

  const std::string& name() const { return name_; }
  std::int64_t size() const { return size_; }
  /// Whether name() is a path to these bytes, as opposed to their being held.
  bool is_file() const { return is_file_; }
  int descriptor() const { return file_.number(); }

  /// Up to `count` bytes from `offset` on.
  std::string bytes_at(std::int64_t offset, int count);
  /// The same, into a buffer. Returns how much was read.
  std::int64_t read_at(std::int64_t offset, std::span<char> buffer);
  /// Where `text` next occurs, or else size().
  std::int64_t find(std::string_view text, std::int64_t from);

  /// Held bytes stay in memory up to 128 MiB, and then move to a temporary file with no name.
  void append(std::string_view bytes);
  void append(Input& input, std::int64_t most = INT64_MAX);

 private:
  AudioBytes() = default;
  void hold(std::string name);
  void hold_archive_entry(Input& archive);
  void move_to_disk();

  std::string name_;
  Descriptor file_;
  bool is_file_ = false;
  std::int64_t size_ = 0;
  std::string cache_;  // Parsers ask for a few bytes at a time.
  std::int64_t cache_offset_ = 0;
};

/// The unsigned number that up to eight bytes spell.
std::uint64_t little_endian(std::string_view bytes);
std::uint64_t big_endian(std::string_view bytes);

}  // namespace quorum
