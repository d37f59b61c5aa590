// Recognisers that err at known rates.
#pragma once

#include <cmath>

#include "base/random.h"
#include "combine/rover.h"
#include "score/edit.h"

namespace quorum::test {

struct ErrorRates {
  double substitutions = 0.06, deletions = 0.02, insertions = 0.02;
};

class SimulatedPanel {
 public:
  static constexpr int kNumWords = 2000;

  explicit SimulatedPanel(int length, int seed = 1) : random_(seed) {
    for (int w = 1; w <= kNumWords; ++w) vocabulary.add("w" + std::to_string(w));
    for (int i = 0; i < length; ++i) truth.push_back(any_word());
  }

  /// By Zipf's law, as in speech.
  WordId any_word() { return WordId{static_cast<int>(std::pow(kNumWords, random_.uniform()))}; }

  Words misheard(const Words& words, ErrorRates rates = {}) {
    Words heard;
    for (const WordId word : words) {
      const double luck = random_.uniform();
      if (luck >= rates.deletions) {
        heard.push_back(luck < rates.deletions + rates.substitutions ? any_word() : word);
      }
      if (random_.uniform() < rates.insertions) heard.push_back(any_word());
    }
    return heard;
  }

  void add(const Words& words) {
    Ctm& system = systems.emplace_back(Ctm{std::to_string(systems.size()), {}, false});
    for (const WordId word : words) system.tracks["u"].words.push_back({word, 1, kNoTime});
  }

  Election elected(const RoverOptions& options = {VotingMethod::kAgreement}) const {
    return elect(systems, fit_to_systems(options, systems), spelling_in(vocabulary));
  }
  int errors(const RoverOptions& options = {VotingMethod::kAgreement}) const {
    return edit_distance(truth, vocabulary.scored(elected(options).choices[0]));
  }

  Vocabulary vocabulary;
  Words truth;
  std::vector<Ctm> systems;

 private:
  Random random_;
};

}  // namespace quorum::test
