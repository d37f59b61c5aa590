// Messages go to standard error, a whole line at a time, under the program's name.
#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <utility>

namespace quorum {

const std::string& program_name();
void set_program_name(std::string_view name);

void log_line(std::string_view prefix, std::string_view message);

/// Shows a line that the next one replaces. Does nothing unless standard error is a terminal.
void show_progress(std::string_view message);

template <class... Args>
void info(fmt::format_string<Args...> format, Args&&... args) {
  log_line("", fmt::format(format, std::forward<Args>(args)...));
}

template <class... Args>
void warn(fmt::format_string<Args...> format, Args&&... args) {
  log_line("warning: ", fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace quorum
