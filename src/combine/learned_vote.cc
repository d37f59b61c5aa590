#include "combine/learned_vote.h"

#include <fmt/format.h>

#include "base/text.h"

namespace quorum {

std::vector<float> built_in_coefficients() {
  std::vector<float> c(kNumGeneralFeatures);
  c[kWordShare] = -0.85F;
  c[kRootOfWordShare] = 5.75F;
  c[kWordBesideError] = -0.86F;
  c[kConfidence] = 3.46F;
  c[kStammer] = 0.97F;
  c[kLogLength] = 0.39F;
  c[kSaidElsewhere] = 0.43F;
  c[kLogCount] = 0.26F;
  c[kWordInContext] = 0.12F;
  // The fit gave 1.38, at which one system's common word often beats the silence of two.
  c[kSilenceBias] = 1.63F;
  c[kRootOfSilenceShare] = 2.33F;
  c[kSilenceBesideError] = 2.51F;
  c[kConfidenceAroundSilence] = 1.05F;
  // Only references can show whether a passage that most systems lack was dropped or made up.
  c[kLengthOfSilence] = 0;
  return c;
}

LearnedVote::LearnedVote(Habits habits, const std::vector<std::string>& words,
                         std::vector<float> coefficients)
    : habits_(std::move(habits)),
      words_(fmt::to_string(fmt::join(words, ","))),
      coefficients_(std::move(coefficients)) {}

bool LearnedVote::can_list(std::string_view word) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  return word.size() < 100 && word.find_first_of(",#\" ") == word.npos && !word.starts_with('\'') &&
         !word.ends_with(kNoBreakSpace);
}

void LearnedVote::register_with(Options& options) {
  options.add("format-version", version_, "", between(1, kVersion));
  options.add("learned-terseness", habits_.terseness, "", between(-10, 10));
  options.add("learned-confidences", habits_.confidence, "", kShare);
  options.add("learned-words", words_, "");
  options.add("learned-coefficients", coefficients_, "", between(-1e6, 1e6));
}

std::string LearnedVote::to_config() const {
  return fmt::format(
      "--learned-terseness={}\n--learned-confidences={}\n--learned-words={}\n"
      "--learned-coefficients={}\n",
      fmt::join(habits_.terseness, ","), fmt::join(habits_.confidence, ","), words_,
      fmt::join(coefficients_, ","));
}

void LearnedVote::check(int num_systems) const {
  if (habits_.terseness.empty()) fail("--method=learned needs the --config that tune-rover wrote");
  if (std::ssize(habits_.terseness) != num_systems) {
    fail("the vote in --config was learned for {} systems, but there are {}",
         habits_.terseness.size(), num_systems);
  }
  const std::vector<std::string> listed = words();
  const auto wanted = kNumGeneralFeatures + num_systems * kNumSystemFeatures + std::ssize(listed);
  if (std::ssize(habits_.confidence) != num_systems || std::ssize(coefficients_) != wanted ||
      !std::ranges::is_sorted(listed)) {
    fail("the learned vote in --config is cut short or was edited; run tune-rover again");
  }
}

std::vector<std::string> LearnedVote::words() const {
  const std::vector<std::string_view> listed = split(words_, ',');
  return {listed.begin(), listed.end()};
}

}  // namespace quorum
