// A parser under libFuzzer. tools/fuzz.sh builds and runs them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace quorum::fuzz {

struct Target {
  std::string_view name;
  /// Reads a file, and may throw Error. Nothing that it reads may be opened or run in its turn.
  void (*parse)(const std::string& file);
  /// Small, valid files to start from.
  std::vector<std::string> seeds;
};

std::vector<Target> targets();
std::vector<Target> transcript_targets();
Target glm_target();
std::vector<Target> word_targets();
std::vector<Target> model_targets();

}  // namespace quorum::fuzz
