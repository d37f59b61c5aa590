#include "io/descriptor.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <utility>

#include "base/error.h"

namespace quorum {
namespace {

int wait_for(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return status;
}

}  // namespace

Descriptor::~Descriptor() {
  if (child_ != 0) kill(child_, SIGKILL);
  if (number_ > STDERR_FILENO) ::close(number_);
  if (child_ != 0) wait_for(child_);
}

void Descriptor::swap(Descriptor& other) noexcept {
  std::swap(number_, other.number_);
  std::swap(child_, other.child_);
}

Descriptor Descriptor::from_command(const std::string& command) {
  return spawn(command, STDOUT_FILENO);
}

Descriptor Descriptor::to_command(const std::string& command) {
  return spawn(command, STDIN_FILENO);
}

Descriptor Descriptor::spawn(const std::string& command, int stream_of_child) {
  std::array<int, 2> ends{};  // Reading and writing, numbered like standard input and output.
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail("{}: no pipe: {}", command, std::strerror(errno));
  const Descriptor theirs(ends[stream_of_child]);
  Descriptor ours(ends[1 - stream_of_child]);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, theirs.number_, stream_of_child);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t restored;
  sigemptyset(&restored);
  sigaddset(&restored, SIGPIPE);
  posix_spawnattr_setsigdefault(&attributes, &restored);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

  // Without pipefail, a failure in the middle of the user's pipeline would go unseen.
  const std::array<const char*, 6> words{"bash", "-o", "pipefail", "-c", command.c_str(), nullptr};
  const int fault = posix_spawnp(&ours.child_, words[0], &actions, &attributes,
                                 const_cast<char* const*>(words.data()), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (fault != 0) fail("{}: cannot start bash: {}", command, std::strerror(fault));
  return ours;
}

void Descriptor::close(const std::string& name) {
  const int number = std::exchange(number_, -1);
  if (number > STDERR_FILENO && ::close(number) != 0) fail("{}: {}", name, std::strerror(errno));
  if (child_ == 0) return;
  const int status = wait_for(std::exchange(child_, 0));
  if (WIFSIGNALED(status)) fail("{}: the command was killed by signal {}", name, WTERMSIG(status));
  if (status != 0) fail("{}: the command failed with status {}", name, WEXITSTATUS(status));
}

}  // namespace quorum
