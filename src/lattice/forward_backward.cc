#include "lattice/forward_backward.h"

#include <algorithm>
#include <cmath>

namespace quorum {

ArcPosteriors forward_backward(const Lattice& lattice, Scales scales) {
  std::vector<double> costs(lattice.arcs.values().size());
  std::ranges::transform(lattice.arcs.values(), costs.begin(),
                         [scales](const Lattice::Arc& arc) { return scales.cost(arc); });
  return forward_backward(lattice, costs);
}

// The backward pass turns the costs into the chance of taking each arc from its state. The forward
// pass then only multiplies chances, so the whole needs one exp() an arc and one log() a fork.
ArcPosteriors forward_backward(const Lattice& lattice, std::span<const double> costs) {
  const auto arcs = lattice.arcs.values();
  QUORUM_ASSERT(costs.size() == arcs.size());
  if (lattice.empty()) return {};

  std::vector<double> shares(arcs.size());
  std::vector<double> log_onward(lattice.num_states(), kLogZero);
  log_onward.back() = 0;
  for (int state = lattice.num_states() - 2; state >= 0; --state) {
    const std::uint32_t first = lattice.arcs.start(state);
    const std::uint32_t last = lattice.arcs.start(state + 1);
    const auto log_through = [&](std::uint32_t a) { return log_onward[arcs[a].to] - costs[a]; };
    double best = kLogZero;
    for (auto a = first; a < last; ++a) best = std::max(best, log_through(a));
    if (best == kLogZero) continue;
    double sum = 0;
    for (auto a = first; a < last; ++a) {
      const double gap = log_through(a) - best;
      shares[a] = gap == 0 ? 1 : std::exp(gap);
      sum += shares[a];
    }
    for (auto a = first; a < last; ++a) shares[a] /= sum;
    log_onward[state] = sum == 1 ? best : best + std::log(sum);
  }

  std::vector<double> visits(lattice.num_states());
  visits[0] = 1;
  for (int state = 0; state < lattice.num_states(); ++state) {
    for (auto a = lattice.arcs.start(state); a < lattice.arcs.start(state + 1); ++a) {
      shares[a] *= visits[state];
      visits[arcs[a].to] += shares[a];
    }
  }
  return {std::move(shares), log_onward[0]};
}

Expectation expectation(const Lattice& lattice, std::span<const double> posteriors,
                        std::span<const double> values) {
  const auto arcs = lattice.arcs.values();
  QUORUM_ASSERT(posteriors.size() == arcs.size() && values.size() == arcs.size());
  if (lattice.empty()) return {};

  // The mean value of what paths gather after each state, and then before it.
  std::vector<double> visits(lattice.num_states());
  std::vector<double> after(lattice.num_states());
  for (int state = lattice.num_states() - 2; state >= 0; --state) {
    for (auto a = lattice.arcs.start(state); a < lattice.arcs.start(state + 1); ++a) {
      visits[state] += posteriors[a];
      after[state] += posteriors[a] * (values[a] + after[arcs[a].to]);
    }
    if (visits[state] > 0) after[state] /= visits[state];
  }

  Expectation result{after[0], std::vector<double>(arcs.size())};
  std::vector<double> before(lattice.num_states());
  for (int state = 0; state < lattice.num_states(); ++state) {
    if (visits[state] > 0) before[state] /= visits[state];
    for (auto a = lattice.arcs.start(state); a < lattice.arcs.start(state + 1); ++a) {
      const double so_far = before[state] + values[a];
      before[arcs[a].to] += posteriors[a] * so_far;
      result.derivatives[a] = posteriors[a] * (so_far + after[arcs[a].to] - result.mean);
    }
  }
  return result;
}

}  // namespace quorum
