// Voice activity detection, without a model.
//
// The background of each frequency band is the morphological opening of its level: at each time,
// the highest level that the band holds for a whole window around it. Steady noise of any loudness
// is thus its own background right up to its edges, while speech stands out between its dips.
#pragma once

#include <span>
#include <vector>

#include "base/options.h"
#include "feat/analysis.h"

namespace quorum {

struct SpeechOptions {
  float threshold = 8;      ///< In dB above the background.
  float min_pause = 0.45F;  ///< These are in seconds.
  float padding = 0.25F;
  float max_length = 20;

  void register_with(Options& options);
};

/// The frames from `begin` up to, but without, `end`.
struct FrameRange {
  int begin = 0, end = 0;

  int size() const { return end - begin; }
};

struct VoiceActivity {
  std::vector<bool> is_speech;  ///< For each frame.
  /// Speech, with its short pauses and a little background on each side. In order, and apart.
  std::vector<FrameRange> segments;
};

class VoiceActivityDetector {
 public:
  VoiceActivityDetector(int sample_rate, const SpeechOptions& options);

  /// In samples, about 10 ms. Frame t begins at sample t·frame_shift().
  int frame_shift() const { return plan_.shift; }

  VoiceActivity detect(std::span<const float> samples) const;

 private:
  Matrix band_levels(std::span<const float> samples) const;

  SpeechOptions options_;
  AnalysisPlan plan_;
  std::vector<float> least_powers_;
};

/// For each value, the highest minimum of any `width` values in a row that include it.
std::vector<float> morphological_opening(std::span<const float> values, int width);

}  // namespace quorum
