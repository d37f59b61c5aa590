// Fitting the coefficients of a log-linear vote: conditional logistic regression.
#pragma once

#include <span>
#include <vector>

#include "combine/candidates.h"

namespace quorum {

/// A slot in which some candidate is right.
struct Contest {
  const Ragged<FeatureValue>* features;
  int first, size;  ///< Its candidates' rows.
  int right;        ///< The row of the right one.
};

/// Maximises the log probability of the right candidates, less `stiffness` / 2 times the squared
/// distance from `prior`.
std::vector<float> fit_vote(std::span<const Contest> contests, const std::vector<float>& prior,
                            double stiffness);

}  // namespace quorum
