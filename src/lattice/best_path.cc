#include "lattice/best_path.h"

#include <algorithm>

#include "base/log_math.h"

namespace quorum {

void Path::append(const Lattice& lattice, const Lattice::Arc& arc) {
  if (arc.word != kNoWord) words.push_back(arc.word);
  const auto frames = lattice.alignment(arc);
  alignment.insert(alignment.end(), frames.begin(), frames.end());
  graph_cost += arc.graph_cost;
  acoustic_cost += arc.acoustic_cost;
}

std::vector<double> forward_costs(const Lattice& lattice, Scales scales) {
  std::vector<double> costs(lattice.num_states(), kInfiniteCost);
  if (!lattice.empty()) costs[0] = 0;
  for (int state = 0; state < lattice.num_states(); ++state) {
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      costs[arc.to] = std::min(costs[arc.to], costs[state] + scales.cost(arc));
    }
  }
  return costs;
}

std::vector<double> backward_costs(const Lattice& lattice, Scales scales) {
  std::vector<double> costs(lattice.num_states());
  for (int state = lattice.num_states() - 2; state >= 0; --state) {
    double best = kInfiniteCost;
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      best = std::min(best, scales.cost(arc) + costs[arc.to]);
    }
    costs[state] = best;
  }
  return costs;
}

std::vector<Lattice::Arc> best_arcs(const Lattice& lattice, Scales scales) {
  require_paths(lattice);
  const std::vector<double> to_end = backward_costs(lattice, scales);
  const auto total = [&](const Lattice::Arc& arc) { return scales.cost(arc) + to_end[arc.to]; };
  std::vector<Lattice::Arc> path;
  for (int state = 0; state + 1 < lattice.num_states(); state = path.back().to) {
    path.push_back(std::ranges::min(lattice.arcs[state], {}, total));
  }
  return path;
}

Path best_path(const Lattice& lattice, Scales scales) {
  Path path;
  for (const Lattice::Arc& arc : best_arcs(lattice, scales)) path.append(lattice, arc);
  return path;
}

Lattice linear_lattice(const Lattice& lattice, std::span<const Lattice::Arc> path) {
  Lattice result;
  for (const Lattice::Arc& arc : path) {
    result.add_arc(result.num_states() + 1, arc.word, arc.graph_cost, arc.acoustic_cost,
                   lattice.alignment(arc));
    result.arcs.end_row();
  }
  result.arcs.end_row();
  return result;
}

}  // namespace quorum
