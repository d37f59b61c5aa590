// The criteria by name. A new one is added here, and then works with every learner.
#pragma once

#include <string>
#include <vector>

#include "base/options.h"
#include "criterion/complementary.h"

namespace quorum {

struct CriterionOptions {
  enum class Name { kMmi, kMce, kMwe, kMpe, kMpfe, kSmbr, kMd, kCorrective, kRival };

  Name name = Name::kMmi;
  Scales scales{.acoustic = 0.1F};
  float boost = 0.1F;
  float alpha = 0.75F;
  float base_boost = 0.3F;
  std::vector<PhoneId> silence;
  float silence_error = 0;
  bool one_silence_class = false;
  std::string lang;         ///< A folder.
  std::string divergences;  ///< A file.
  double rival_threshold = 0;

  void register_with(Options& options);
};

/// The named criterion, complementary to whatever bases an utterance has. It borrows `transitions`.
Complementary make_criterion(const CriterionOptions& options, const Transitions& transitions);

}  // namespace quorum
