// MFCC, PLP or filter-bank features of an utterance.
#pragma once

#include <string_view>

#include "audio/audio.h"
#include "feat/analysis.h"

namespace quorum {

class FrontEnd {
 public:
  explicit FrontEnd(const FrontEndOptions& options) : plan_(options) {}
  /// From a front-end.conf.
  static FrontEnd read(const std::string& path);

  const FrontEndOptions& options() const { return plan_.options; }
  int dim() const { return plan_.dim; }
  /// In seconds. It is a whole number of samples, so it may differ from --frame-shift.
  double frame_shift() const { return plan_.shift / static_cast<double>(sample_rate()); }

  /// The key seeds the dither. Throws UtteranceError if the audio is too short or, unless
  /// resampling is allowed, at another rate.
  Matrix compute(std::string_view key, Audio audio) const;

 private:
  int sample_rate() const { return static_cast<int>(options().sample_frequency); }

  AnalysisPlan plan_;
};

}  // namespace quorum
