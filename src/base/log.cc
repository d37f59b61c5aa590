#include "base/log.h"

#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "base/error.h"

namespace quorum {
namespace {

constexpr std::string_view kClearLine = "\r\x1b[K";

std::string& stored_program_name() {
  static std::string name = "quorum";
  return name;
}

bool logs_to_terminal() {
  static const bool terminal = isatty(STDERR_FILENO) != 0;
  return terminal;
}

}  // namespace

const std::string& program_name() { return stored_program_name(); }

void set_program_name(std::string_view name) { stored_program_name() = name; }

void log_line(std::string_view prefix, std::string_view message) {
  const std::string line = fmt::format("{}{}: {}{}\n", logs_to_terminal() ? kClearLine : "",
                                       program_name(), prefix, message);
  std::fwrite(line.data(), 1, line.size(), stderr);
}

void show_progress(std::string_view message) {
  if (logs_to_terminal()) fmt::print(stderr, "{}{}: {}", kClearLine, program_name(), message);
}

void report_bug(const char* condition, const char* file, int line) {
  log_line("bug: ", fmt::format("{}:{}: expected {}; please report this", file, line, condition));
  std::abort();
}

}  // namespace quorum
