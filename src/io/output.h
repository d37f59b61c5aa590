#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <iterator>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "io/descriptor.h"

namespace quorum {

/// A buffered stream of bytes. A file gets its name only at commit(), so a program that fails or
/// is killed leaves nothing partial under that name.
class Output {
 public:
  /// Opens a name as Kaldi spells them: `file`, `-`, or `| command`.
  /// A file whose name ends in .gz is compressed, in this process.
  explicit Output(const std::string& name);
  /// Collects in memory, for bytes().
  Output();
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  void write(std::string_view bytes);

  template <class T>
  void write_array(std::span<const T> values) {
    write({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
  }

  template <class T>
  void write_raw(const T& value) {
    write_array(std::span(&value, 1));
  }

  template <class... Args>
  void print(fmt::format_string<Args...> format, Args&&... args) {
    write(fmt::format(format, std::forward<Args>(args)...));
  }

  /// Passes what has been written on to a reader that may be waiting for it.
  void flush();
  void commit();

  /// How many bytes have been written, before any compression.
  std::int64_t position() const { return position_; }
  bool is_plain_file() const { return !path_.empty() && !deflater_; }
  const std::string& bytes() const { return buffer_; }

 private:
  class Deflater;

  void open_file(const std::string& path);
  void emit(std::string_view bytes);
  void write_fully(std::string_view bytes);

  std::string name_;
  std::string path_, temporary_path_;
  Descriptor descriptor_;
  std::unique_ptr<Deflater> deflater_;
  std::string buffer_;
  std::int64_t position_ = 0;
};

/// Writes a whole file at once. An empty name writes nothing, which suits optional outputs.
void write_text(const std::string& name, std::string_view text);

}  // namespace quorum
