// Corrective and rival training: one path against another, on the sentences that are in doubt.
#pragma once

#include <vector>

#include "base/log_math.h"
#include "criterion/criterion.h"

namespace quorum {

/// A lattice's best path with a given word sequence, and its rival: the best path with any other.
struct RivalPair {
  struct Path {
    double cost = kInfiniteCost;  ///< Infinite if there is no such path.
    std::vector<int> arcs;        ///< Indices into `arcs.values()`.
  };

  Path correct, rival;

  /// The log-probability by which the words win; below zero, they are misrecognised.
  double margin() const { return rival.cost - correct.cost; }
};

/// Throws UtteranceError if the lattice has no path of finite cost.
RivalPair find_rival(const Lattice& lattice, const Words& words, Scales scales);

/// The given quantile of the correct sentences' margins, to the nearest sentence. Sentences with no
/// rival have an infinite margin, and are not counted.
double rival_threshold(std::vector<double> margins, double quantile);

/// With a threshold θ of 0, this is corrective training.
///
///   F(ω) = min(0, margin of ω - θ)
///
/// So where the margin is under θ, the weights are +1 on ω's path and -1 on its rival's. Words that
/// the denominator lacks count as misrecognised, and take the best path of their own lattice.
class Rival : public Criterion {
 public:
  Rival(Scales scales, double threshold) : scales_(scales), threshold_(threshold) {}

  /// There is no sum over paths, so `boost` plays no part.
  Term transcript_term(const ScoredUtterance& utterance, const Transcript& transcript,
                       float boost) const override;

 private:
  Scales scales_;
  double threshold_;
};

}  // namespace quorum
