// Confusion-network combination: the systems' slots are aligned, and their posteriors added.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "base/matrix.h"
#include "combine/weights.h"
#include "lattice/confusion_network.h"
#include "text/ctm.h"

namespace quorum {

struct CncOptions {
  SystemWeights weights;
  float null_scale = 1;

  void register_with(Options& options);
  /// As a file for --config.
  std::string to_config() const;
};

/// One utterance's network from each system. It is null where the system takes no part.
using Networks = std::vector<const ConfusionNetwork*>;

/// A row for each joint slot and a column for each system, pointing into its network. A system
/// that takes part but has no slot in the row is sure of no word there. One that takes no part is
/// null throughout.
using JointSlots = BasicMatrix<const ConfusionNetwork::Slot*>;

/// Pairs slots so that as much posterior as possible falls on the same words at the same times.
/// Only words and frames are compared, so the systems may differ in everything else.
JointSlots align_networks(const Networks& networks);

/// The word of each joint slot that has the highest weighted mean posterior, which becomes its
/// confidence. Times are in frames.
TimedWords consensus_words(const JointSlots& slots, const CncOptions& options);

/// A system's networks for a whole set.
struct NetworkTable {
  std::string name;
  std::map<std::string, ConfusionNetwork> networks;
};

/// Checks the words against the vocabulary.
std::vector<NetworkTable> read_network_tables(const std::vector<std::string>& specifiers,
                                              const Vocabulary& vocabulary);

/// A system takes part if it has the utterance and its weight is not 0. Unlike a CTM, a table has
/// an entry even where nothing was said, so a missing one is a failure and not a vote.
Networks networks_of(const std::vector<NetworkTable>& systems, const std::string& key,
                     const SystemWeights& weights);

/// Combines every utterance that any system has. `frame_shift` is in seconds.
Ctm combine_networks(const std::vector<NetworkTable>& systems, const CncOptions& options,
                     double frame_shift, int num_threads = 1);

}  // namespace quorum
