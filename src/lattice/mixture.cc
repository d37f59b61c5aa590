#include "lattice/mixture.h"

#include <cmath>
#include <deque>

#include "io/table.h"
#include "lattice/builder.h"
#include "lattice/forward_backward.h"
#include "lattice/scale.h"

namespace quorum {

Lattice mix_lattices(std::span<const WeightedLattice> parts, Scales scales) {
  double total_weight = 0;
  for (const WeightedLattice& part : parts) total_weight += part.lattice.empty() ? 0 : part.weight;
  if (total_weight <= 0) fail_utterance("every lattice is empty or has no weight");

  LatticeBuilder builder;
  const int start = builder.add_state(), end = builder.add_state();
  for (const WeightedLattice& part : parts) {
    if (part.lattice.empty() || part.weight == 0) continue;
    const Lattice lattice = scale_costs(part.lattice, scales);
    const double shift =
        forward_backward(lattice, Scales{}).log_total - std::log(part.weight / total_weight);
    const int first = builder.add_state();
    builder.add_arc(start, first, kNoWord, static_cast<float>(shift), 0);
    for (int state = 0; state < lattice.num_states(); ++state) {
      for (const Lattice::Arc& arc : lattice.arcs[state]) {
        builder.add_arc(first + state, first + arc.to, arc.word, arc.graph_cost, arc.acoustic_cost,
                        lattice.alignment(arc));
      }
    }
    builder.add_arc(first + lattice.num_states() - 1, end, kNoWord, 0, 0);
  }
  return builder.build(start, end);
}

void mix_lattice_tables(const std::vector<std::string>& tables, std::vector<float> weights,
                        Scales scales, const std::string& output, Batch& batch) {
  if (weights.empty()) weights.assign(tables.size(), 1);
  if (weights.size() != tables.size()) {
    fail("there are {} weights for {} tables of lattices", weights.size(), tables.size());
  }
  std::deque<TableLookup<Lattice>> others(tables.begin() + 1, tables.end());
  const auto mix = [&](const std::string& key, Lattice first) {
    std::vector<WeightedLattice> parts;
    parts.push_back({std::move(first), weights[0]});
    for (std::size_t i = 0; i < others.size(); ++i) {
      try {
        parts.push_back({others[i].take(key), weights[i + 1]});
      } catch (const UtteranceError& error) {
        warn("{}: {}", key, error.what());
      }
    }
    return mix_lattices(parts, scales);
  };
  TableReader<Lattice> reader(tables[0]);
  TableWriter writer(output);
  batch.run(reader, mix,
            [&](const std::string& key, const Lattice& mixed) { writer.write(key, mixed); });
  for (TableLookup<Lattice>& other : others) other.finish();
  batch.finish();
  writer.commit();
}

}  // namespace quorum
