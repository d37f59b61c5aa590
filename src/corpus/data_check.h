// Finding everything that is wrong with data directories and their lexicon, before any training.
#pragma once

#include <span>
#include <string>

#include "base/options.h"
#include "io/problems.h"

namespace quorum {

struct CheckOptions {
  std::string lexicon;
  bool require_text = false;
  double most_oov = 0.2;
  double most_failed = 0.1;
  int most_commands = 0;

  void register_with(Options& options);
};

/// The first folder is the one to train on. Returns a line that sums up each.
std::string check_data(std::span<const std::string> folders, const CheckOptions& options,
                       Problems& problems);

}  // namespace quorum
