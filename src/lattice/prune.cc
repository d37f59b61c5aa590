#include "lattice/prune.h"

#include <cmath>

#include "lattice/best_path.h"
#include "lattice/builder.h"

namespace quorum {

Lattice prune(const Lattice& lattice, Scales scales, float beam) {
  if (lattice.empty()) return {};
  const std::vector<double> from_start = forward_costs(lattice, scales);
  const std::vector<double> to_end = backward_costs(lattice, scales);
  // The margin keeps the best path at beam 0, though its cost is summed in many orders.
  const double limit = to_end[0] + beam + 1e-9 * (1 + std::abs(to_end[0]));
  std::vector<int> number(lattice.num_states(), -1);
  int num_kept = 0;
  for (int state = 0; state < lattice.num_states(); ++state) {
    if (from_start[state] + to_end[state] <= limit) number[state] = num_kept++;
  }
  if (number[0] < 0 || number.back() < 0) fail_utterance("the lattice's costs are out of range");
  Lattice result;
  for (int state = 0; state < lattice.num_states(); ++state) {
    if (number[state] < 0) continue;
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      if (number[arc.to] < 0 || from_start[state] + scales.cost(arc) + to_end[arc.to] > limit) {
        continue;
      }
      result.add_arc(number[arc.to], arc.word, arc.graph_cost, arc.acoustic_cost,
                     lattice.alignment(arc));
    }
    result.arcs.end_row();
  }
  return sort_and_trim(std::move(result), 0, num_kept - 1);
}

Lattice merge_chains(const Lattice& lattice) {
  // A link is a state to be removed. Whether it is one depends on the words since its chain began.
  std::vector<int> ways_in(lattice.num_states()), number(lattice.num_states(), -1);
  for (const Lattice::Arc& arc : lattice.arcs.values()) ++ways_in[arc.to];
  std::vector<char> after_word(lattice.num_states());
  int num_kept = 0;
  for (int state = 0; state < lattice.num_states(); ++state) {
    const auto arcs = lattice.arcs[state];
    const bool is_link =
        ways_in[state] == 1 && arcs.size() == 1 && !(after_word[state] && arcs[0].word != kNoWord);
    if (!is_link) number[state] = num_kept++;
    for (const Lattice::Arc& arc : arcs) {
      after_word[arc.to] = arc.word != kNoWord || (is_link && after_word[state]);
    }
  }

  Lattice result;
  result.transitions.reserve(lattice.transitions.size());
  for (int state = 0; state < lattice.num_states(); ++state) {
    if (number[state] < 0) continue;
    for (const Lattice::Arc& head : lattice.arcs[state]) {
      const auto first = static_cast<std::uint32_t>(result.transitions.size());
      double graph_cost = 0, acoustic_cost = 0;
      WordId word = kNoWord;
      const Lattice::Arc* arc = &head;
      for (;; arc = lattice.arcs[arc->to].data()) {
        graph_cost += arc->graph_cost;
        acoustic_cost += arc->acoustic_cost;
        if (arc->word != kNoWord) word = arc->word;
        for (const TransitionId id : lattice.alignment(*arc)) result.transitions.push_back(id);
        if (number[arc->to] >= 0) break;
      }
      result.arcs.push_back({number[arc->to], word, static_cast<float>(graph_cost),
                             static_cast<float>(acoustic_cost), first,
                             static_cast<std::uint32_t>(result.transitions.size()) - first});
    }
    result.arcs.end_row();
  }
  return result;
}

}  // namespace quorum
