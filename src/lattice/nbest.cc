#include "lattice/nbest.h"

#include <algorithm>
#include <queue>

#include "lattice/best_path.h"

namespace quorum {

std::vector<Lattice> best_paths(const Lattice& lattice, Scales scales, int count) {
  require_paths(lattice);
  const std::vector<double> to_end = backward_costs(lattice, scales);
  const auto total = [&](const Lattice::Arc& arc) { return scales.cost(arc) + to_end[arc.to]; };

  // Each further path follows a known one for some steps, takes another arc, and then the best way.
  struct Detour {
    double excess;
    std::size_t path, steps;
    const Lattice::Arc* arc;

    bool operator<(const Detour& other) const { return excess > other.excess; }
  };
  std::priority_queue<Detour> detours;
  std::vector<std::vector<Lattice::Arc>> paths;
  const auto complete = [&](std::vector<Lattice::Arc> path, double excess) {
    int state = path.empty() ? 0 : path.back().to;
    for (; state + 1 < lattice.num_states(); state = path.back().to) {
      const Lattice::Arc& best = *std::ranges::min_element(lattice.arcs[state], {}, total);
      for (const Lattice::Arc& arc : lattice.arcs[state]) {
        if (&arc == &best) continue;
        detours.push({excess + total(arc) - total(best), paths.size(), path.size(), &arc});
      }
      path.push_back(best);
    }
    paths.push_back(std::move(path));
  };
  if (count > 0) complete({}, 0);
  while (std::ssize(paths) < count && !detours.empty()) {
    const Detour detour = detours.top();
    detours.pop();
    std::vector<Lattice::Arc> path = paths[detour.path];
    path.resize(detour.steps);
    path.push_back(*detour.arc);
    complete(std::move(path), detour.excess);
  }

  std::vector<Lattice> result;
  result.reserve(paths.size());
  for (const auto& path : paths) result.push_back(linear_lattice(lattice, path));
  return result;
}

std::vector<Lattice> random_paths(const Lattice& lattice, int count, Random random) {
  require_paths(lattice);
  std::vector<Lattice> paths;
  while (std::ssize(paths) < count) {
    std::vector<Lattice::Arc> path;
    for (int state = 0; state + 1 < lattice.num_states(); state = path.back().to) {
      const auto arcs = lattice.arcs[state];
      Lattice::Arc& arc = path.emplace_back(arcs[random.below(arcs.size())]);
      arc.graph_cost = arc.acoustic_cost = 0;
    }
    paths.push_back(linear_lattice(lattice, path));
  }
  return paths;
}

}  // namespace quorum
