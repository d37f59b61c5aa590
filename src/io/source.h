// Where the bytes of an Input come from, and the decompressors that can stand in between.
#pragma once

#include <memory>
#include <span>
#include <string>

namespace quorum {

class Source {
 public:
  virtual ~Source() = default;
  /// Fills some of the buffer and returns how much, which is 0 only at the end.
  virtual std::size_t read(std::span<char> buffer) = 0;
};

class Input;

/// The contents of a gzip stream, of one member or several.
std::unique_ptr<Source> gunzip(Input compressed);

/// The contents of a stream from Unix compress (.Z).
std::unique_ptr<Source> uncompress(Input compressed);

}  // namespace quorum
