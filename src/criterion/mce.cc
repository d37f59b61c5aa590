#include "criterion/mce.h"

#include "criterion/minimum_error.h"
#include "lattice/word_split.h"

namespace quorum {

// Being right is no sum over the arcs of the denominator, but it is one over those of its split.
Term Mce::merit(const ScoredUtterance& utterance, const Transcript& transcript,
                float /*boost*/) const {
  const Lattice& lattice = utterance.denominator;
  const WordSplit split = split_by_words(lattice, transcript.words);
  std::vector<double> accuracies;
  accuracies.reserve(split.origins.size());
  for (const int origin : split.origins) accuracies.push_back(origin == WordSplit::kMatch ? 1 : 0);
  const Term of_copies = expected_accuracy(split.lattice, scales_, accuracies);

  std::vector<double> weights(lattice.arcs.values().size());
  for (std::size_t a = 0; a < split.origins.size(); ++a) {
    if (split.origins[a] >= 0) weights[split.origins[a]] += of_copies.derivatives[0].weights[a];
  }
  return {of_copies.value, {{&lattice, std::move(weights)}}};
}

}  // namespace quorum
