// Sums over all the paths of a lattice, in time linear in its arcs.
#pragma once

#include <span>
#include <vector>

#include "base/log_math.h"
#include "lattice/lattice.h"

namespace quorum {

struct ArcPosteriors {
  /// For each arc of `arcs.values()`, the share of the total that passes through it.
  std::vector<double> posteriors;
  /// The log of the sum of exp(-cost) over all paths.
  double log_total = kLogZero;
};

/// If no path has a finite cost, `log_total` is kLogZero and every posterior is 0.
ArcPosteriors forward_backward(const Lattice& lattice, Scales scales);

/// The same with a cost for each arc of `arcs.values()`, in place of the lattice's own.
ArcPosteriors forward_backward(const Lattice& lattice, std::span<const double> costs);

struct Expectation {
  /// The mean over paths of the sum of their arcs' values.
  double mean = 0;
  /// For each arc, the derivative of `mean` by its log-probability. That is its posterior times
  /// (the mean over the paths through it - `mean`).
  std::vector<double> derivatives;
};

/// `posteriors` come from forward_backward(), and `values` has one for each arc.
Expectation expectation(const Lattice& lattice, std::span<const double> posteriors,
                        std::span<const double> values);

}  // namespace quorum
