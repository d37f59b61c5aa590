// Bad input is kept apart from bugs: the first is thrown and explained, the second aborts.
#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace quorum {

/// Bad input, or a failing environment. The message names the file and the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A fault of one utterance, which is named and left out while the program goes on.
class UtteranceError : public Error {
 public:
  using Error::Error;
};

/// Whoever read standard output has gone, as `head` does. There is nothing to tell the user.
class ReaderLeft : public Error {
 public:
  ReaderLeft() : Error("standard output was closed") {}
};

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) {
  throw Error(fmt::format(format, std::forward<Args>(args)...));
}

/// The loop that catches this adds the utterance's key, so the message gives only the cause.
template <class... Args>
[[noreturn]] void fail_utterance(fmt::format_string<Args...> format, Args&&... args) {
  throw UtteranceError(fmt::format(format, std::forward<Args>(args)...));
}

[[noreturn]] void report_bug(const char* condition, const char* file, int line);

}  // namespace quorum

/// Checks something that no input can make false.
#define QUORUM_ASSERT(condition) \
  ((condition) ? void() : ::quorum::report_bug(#condition, __FILE__, __LINE__))
