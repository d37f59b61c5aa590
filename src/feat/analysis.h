// From samples to features: the tables, and the vector code that runs on them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "audio/fft.h"
#include "base/matrix.h"
#include "base/ragged.h"
#include "feat/front_end_options.h"

namespace quorum {

/// All that follows from the options alone.
struct AnalysisPlan {
  /// Throws if the options contradict one another.
  explicit AnalysisPlan(const FrontEndOptions& front_end);

  FrontEndOptions options;
  int length, shift, fft_size;  ///< In samples.
  int dim;

  std::vector<float> window;
  Twiddles twiddles;              ///< For fft_size points.
  std::vector<int> bit_reversed;  ///< For fft_size/2 points; empty unless a power of two.

  Ragged<float> mel_weights;
  std::vector<int> mel_first;             ///< The FFT bin of each filter's first weight.
  std::vector<float> log_equal_loudness;  ///< PLP's weight for each filter.

  /// From compressed filter outputs to cepstra (MFCC) or to autocorrelations (PLP).
  Matrix cosine_transform;
  std::vector<float> scales;  ///< The lifter, and every other factor on a coefficient.
  std::vector<int> columns;   ///< Where each coefficient goes.
};

/// The features of every whole window in `samples`, of which there must be one.
Matrix analyse(const AnalysisPlan& plan, std::span<const float> samples);

/// Adds white noise that is close to Gaussian. A sample's noise depends on the seed and its index.
void add_dither(std::span<float> samples, float deviation, std::uint32_t seed);

}  // namespace quorum
