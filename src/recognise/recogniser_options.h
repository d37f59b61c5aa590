#pragma once

#include "base/options.h"

namespace quorum {

/// The recipes decode with the same beams, and chose their scales for them.
struct RecogniserOptions {
  float beam = 13;
  float lattice_beam = 6;
  int max_active = 3000;
  bool separate = false;
  int max_speakers = 0;
  int num_threads = 1;

  /// Adds all but the threads.
  void register_with(Options& options) {
    options.add(
        "separate", separate,
        "Keep recordings apart, so that none changes another's words or shares its speakers.");
    options.add("max-speakers", max_speakers,
                "Tell apart no more voices than this; 0 for no limit.", at_least(0));
    options.add("beam", beam, "Search beam; narrower is faster and less accurate.", kPositive);
    options.add("lattice-beam", lattice_beam, "Beam of the lattices.", kPositive);
    options.add("max-active", max_active, "Most active states.", at_least(200));
  }
};

}  // namespace quorum
