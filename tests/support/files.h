// Files for tests: scratch folders and round trips.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "io/codec.h"

namespace quorum::test {

/// A new folder, removed with its contents at the end of the scope.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const std::string& folder() const { return folder_; }
  std::string path(std::string_view name) const;
  /// Writes a file, making its folders, and returns its path.
  std::string write(std::string_view name, std::string_view contents) const;

 private:
  std::string folder_;
};

std::string read_file(const std::string& path);

template <class T>
T parse(std::string bytes) {
  Input input = Input::from_bytes(std::move(bytes), "test data");
  return read_object<T>(input);
}

template <class T>
std::string serialise(const T& value, Format format = Format::kBinary) {
  Output output;
  write_object(output, value, format);
  return output.bytes();
}

/// For EXPECT_THAT([&] { ... }, FailsWith("part of the message")).
inline auto FailsWith(const std::string& part) {
  return ::testing::ThrowsMessage<Error>(::testing::HasSubstr(part));
}

}  // namespace quorum::test
