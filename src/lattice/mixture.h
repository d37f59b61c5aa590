#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/batch.h"
#include "lattice/lattice.h"

namespace quorum {

struct WeightedLattice {
  Lattice lattice;
  float weight;
};

/// The union of the lattices, with costs scaled, and shifted so that each lattice's paths have
/// its share of the weights as their total probability. Empty lattices are passed over; throws
/// UtteranceError if that leaves no weight.
Lattice mix_lattices(std::span<const WeightedLattice> parts, Scales scales);

/// Mixes the lattices of each key of the first table. With no `weights`, they are equal.
void mix_lattice_tables(const std::vector<std::string>& tables, std::vector<float> weights,
                        Scales scales, const std::string& output, Batch& batch);

}  // namespace quorum
