#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>

#include "base/log.h"
#include "base/options.h"
#include "io/output.h"

namespace quorum {

/// Numbers that a script may need, as lines of `name value`, so that nothing has to scrape a log.
class Figures {
 public:
  /// Adds --figures.
  explicit Figures(Options& options) {
    options.add("figures", file_, "Also write the closing figures to this file, as `name value`.");
  }

  /// Logs the figure too.
  void add(std::string_view name, double value) {
    info("{} {:.9g}", name, value);
    text_ += fmt::format("{} {:.12g}\n", name, value);
  }

  void commit() const { write_text(file_, text_); }

 private:
  std::string file_, text_;
};

}  // namespace quorum
