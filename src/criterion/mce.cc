#include "criterion/mce.h"

#include "criterion/minimum_error.h"
#include "lattice/word_split.h"

namespace quorum {

// Whether a path has the transcript's words is not a sum over its arcs. It becomes one in the split
// lattice, where exactly those paths end in a kMatch arc. The derivatives of the split lattice's
// arcs are then added back onto the arcs that they are copies of.
Term Mce::transcript_term(const ScoredUtterance& utterance, const Transcript& transcript,
                          float /*boost*/) const {
  const Lattice& lattice = utterance.denominator;
  const WordSplit split = split_by_words(lattice, transcript.words);
  std::vector<double> accuracies;
  accuracies.reserve(split.origins.size());
  for (const int origin : split.origins) accuracies.push_back(origin == WordSplit::kMatch ? 1 : 0);
  const Term split_term = expected_accuracy(split.lattice, scales_, accuracies);

  std::vector<double> weights(lattice.arcs.values().size());
  for (std::size_t a = 0; a < split.origins.size(); ++a) {
    if (split.origins[a] >= 0) weights[split.origins[a]] += split_term.derivatives[0].weights[a];
  }
  return {split_term.value, {{&lattice, std::move(weights)}}};
}

}  // namespace quorum
