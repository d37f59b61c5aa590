#pragma once

#include <sys/types.h>

#include <string>

namespace quorum {

/// An open file, standard stream, or pipe to a shell command.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept { swap(other); }
  Descriptor& operator=(Descriptor&& other) noexcept {
    swap(other);
    return *this;
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  /// Stops a command that is still running, so that it cannot take a broken stream for a whole one.
  ~Descriptor();

  static Descriptor from_command(const std::string& command);
  static Descriptor to_command(const std::string& command);

  int number() const { return number_; }

  /// Closes, waits for the command if there is one, and throws if either failed.
  void close(const std::string& name);

 private:
  static Descriptor spawn(const std::string& command, int stream_of_child);
  void swap(Descriptor& other) noexcept;

  int number_ = -1;
  pid_t child_ = 0;
};

}  // namespace quorum
