#include "combine/weights.h"

#include <algorithm>

#include "base/error.h"

namespace quorum {

void add_weights_option(Options& options, SystemWeights& weights) {
  options.add("weights", weights,
              "A weight for each system, such as 1,1,0.5; 0 leaves it out. If not given they "
              "are equal, or come from agreement if that is the method.",
              between(0, 1e6));
}

SystemWeights checked_weights(SystemWeights weights, int num_systems) {
  if (weights.empty()) weights.assign(num_systems, 1);
  if (std::ssize(weights) != num_systems) {
    fail("--weights has {} values, but there are {} systems", weights.size(), num_systems);
  }
  if (std::ranges::max(weights) <= 0) fail("--weights are all 0, which leaves no system");
  return weights;
}

std::string format_weights(const SystemWeights& weights) {
  std::string text;
  for (const float weight : weights) text += fmt::format("{}{:g}", text.empty() ? "" : ",", weight);
  return text;
}

}  // namespace quorum
