// Two-channel masking: what does not come from where the talker stands is turned down.
#pragma once

#include <string>
#include <vector>

#include "audio/audio.h"
#include "base/options.h"
#include "io/input.h"

namespace quorum {

/// Two channels of one length and rate.
struct Stereo {
  Audio left, right;
};

struct PhasePriorOptions {
  int window = 2048;
  int sectors = 36;

  void register_with(Options& options);
};

/// For each frequency, a histogram of the phase difference between the channels.
struct PhasePrior {
  PhasePriorOptions shape;
  int sample_rate = 0;
  /// For each frequency from 0 to half the rate, `sectors` weights. Sector s is centred on a
  /// difference of 2π·s/sectors, by which the left channel leads.
  std::vector<double> weights;

  /// Each cell counts by its amplitude, so that pauses do not count.
  static PhasePrior of(const Stereo& sound, const PhasePriorOptions& shape);
  /// Adds one of the same shape and rate. An empty prior takes the other's.
  void add(const PhasePrior& other);

  static PhasePrior read(Input input);
  std::string text() const;
};

struct MaskOptions {
  float threshold = 0.3F;
  float floor = 0.3F;
  bool average_channels = true;

  void register_with(Options& options);
};

/// One channel of the same length, in which each cell with an unlikely phase difference is scaled
/// by the floor.
Audio mask(const Stereo& sound, const PhasePrior& prior, const MaskOptions& options);

}  // namespace quorum
