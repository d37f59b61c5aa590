// The coefficients of a log-linear vote: built in, or fitted to one panel by tune-rover.
#pragma once

#include <string>
#include <vector>

#include "base/options.h"
#include "combine/candidates.h"

namespace quorum {

/// For the general features. docs/combination.md says what they were fitted to.
std::vector<float> built_in_coefficients();

/// It is stored among the other options of a tuning file, which so remains one file.
class LearnedVote {
 public:
  static constexpr int kVersion = 1;

  LearnedVote() = default;
  /// Each of the sorted `words` must pass can_list().
  LearnedVote(Habits habits, const std::vector<std::string>& words,
              std::vector<float> coefficients);

  /// Whether a list in a file of options can hold the word.
  static bool can_list(std::string_view word);

  /// Adds options that --help does not show.
  void register_with(Options& options);
  std::string to_config() const;
  /// Throws unless the options held a whole vote for so many systems.
  void check(int num_systems) const;

  void forget_confidences(int system) { habits_.confidence[system] = 1; }

  const Habits& habits() const { return habits_; }
  std::vector<std::string> words() const;
  const std::vector<float>& coefficients() const { return coefficients_; }

 private:
  int version_ = kVersion;
  Habits habits_;
  std::string words_;
  std::vector<float> coefficients_;
};

}  // namespace quorum
