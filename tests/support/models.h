// Small seeded trees and models.
#pragma once

#include <vector>

#include "base/random.h"
#include "gmm/model.h"

namespace quorum::test {

std::vector<PhoneId> to_phones(std::span<const std::int32_t> numbers);

/// Phone 1 is silence, with four states that can skip and go back. Phones 2 to `num_phones` have
/// three states in a row.
Topology small_topology(int num_phones);

/// A triphone tree. Each state of a phone but silence is split once, on its left or right phone.
ContextTree random_tree(const Topology& topology, Random& random);

/// With random probabilities, so that each transition has its own cost.
Transitions random_transitions(const ContextTree& tree, const Topology& topology, Random& random);

/// Means are standard normal, and variances lie between 0.5 and 2.
Gmm random_gmm(int size, int dim, Random& random);

/// Each pdf has 1 to `most_gaussians` Gaussians.
GmmModel random_model(Transitions transitions, int dim, int most_gaussians, Random& random);

struct SmallSystem {
  ContextTree tree;
  GmmModel model;
};

/// All of the above at once.
SmallSystem small_system(Random& random, int num_phones = 5, int dim = 4, int most_gaussians = 3);

/// A reordered path through the HMMs of `phones`, with 0 to 2 self-loops at each visit to a state.
Alignment random_alignment(const ContextTree& tree, const Transitions& transitions,
                           const std::vector<PhoneId>& phones, Random& random);

/// Standard normal values.
Matrix random_features(int num_frames, int dim, Random& random);

/// Each frame is drawn from the pdf that the alignment gives it.
Matrix sample_features(const GmmModel& model, const Alignment& alignment, Random& random);

}  // namespace quorum::test
