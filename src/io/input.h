#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "io/source.h"

namespace quorum {

/// A buffered stream of bytes. Reaching the end of a pipe throws if its command failed.
class Input {
 public:
  static constexpr int kEnd = -1;

  /// Opens a name as Kaldi spells them: `file`, `file:offset`, `-`, or `command |`.
  /// Gzip and compress are recognised by their first bytes and undone in this process,
  /// and text with a byte-order mark is converted to plain UTF-8.
  explicit Input(const std::string& name);

  /// Opens a file under exactly this path, and converts nothing.
  static Input from_file(const std::string& path);
  static Input from_bytes(std::string bytes, std::string name);

  /// For messages.
  const std::string& name() const { return name_; }

  /// The unread bytes at hand: at least `count` of them, unless the stream ends first.
  std::string_view look_ahead(std::size_t count) {
    if (end_ - next_ < count) fill(count);
    return {buffer_.data() + next_, end_ - next_};
  }
  /// Consumes bytes that look_ahead() has shown.
  void skip(std::size_t count) { next_ += count; }

  int peek() {
    const std::string_view bytes = look_ahead(1);
    return bytes.empty() ? kEnd : static_cast<unsigned char>(bytes[0]);
  }
  bool at_end() { return peek() == kEnd; }
  /// Consumes `bytes` if they come next.
  bool accept(std::string_view bytes);
  void skip_blanks();

  /// Skips blanks, and reads up to the next. Empty at the end; valid until the next read.
  std::string_view read_word();
  /// The rest of the line without its newline, valid until the next read.
  std::string_view read_line();
  std::string read_to_end();

  /// These three throw if the stream ends first.
  void read_bytes(std::span<std::byte> bytes);
  template <class T>
  T read_raw();
  /// Memory grows only as data arrives, so a damaged `count` cannot exhaust it.
  template <class T>
  std::vector<T> read_array(std::int64_t count);

  /// Only an uncompressed file can seek.
  bool can_seek() const { return file_ >= 0; }
  std::int64_t position() const {
    return source_position_ - static_cast<std::int64_t>(end_ - next_);
  }
  void seek(std::int64_t position);

  /// Reads what is left of a pipe or a gzip stream, since only its end shows that all went well.
  void finish();

  /// Throws an Error that starts with this input's name.
  template <class... Args>
  [[noreturn]] void reject(fmt::format_string<Args...> format, Args&&... args) const {
    fail("{}: {}", name_, fmt::format(format, std::forward<Args>(args)...));
  }

 private:
  Input(std::unique_ptr<Source> source, std::string name, int file = -1);
  static Input open(const std::string& name);
  void fill(std::size_t count);
  std::size_t read_source(std::span<char> buffer);

  std::unique_ptr<Source> source_;
  std::string name_;
  int file_ = -1;
  std::string buffer_;
  std::size_t next_ = 0;
  std::size_t end_ = 0;
  std::int64_t source_position_ = 0;
};

/// A place in a file, as `file:offset` gives it. The offset is -1 for any other kind of name.
struct FileOffset {
  std::string path;
  std::int64_t offset = -1;
};

FileOffset split_offset(const std::string& name);

template <class T>
T Input::read_raw() {
  const std::string_view bytes = look_ahead(sizeof(T));
  if (bytes.size() < sizeof(T)) reject("the data ends early; is it truncated?");
  T value;
  std::memcpy(&value, bytes.data(), sizeof(T));
  skip(sizeof(T));
  return value;
}

template <class T>
std::vector<T> Input::read_array(std::int64_t count) {
  if (count < 0) reject("a length of {}; the data is damaged", count);
  std::vector<T> values;
  while (std::ssize(values) < count) {
    const std::int64_t have = std::ssize(values);
    values.resize(std::min<std::int64_t>(count, std::max<std::int64_t>(2 * have, 1 << 18)));
    read_bytes(std::as_writable_bytes(std::span(values).subspan(have)));
  }
  return values;
}

}  // namespace quorum
