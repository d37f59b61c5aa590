// The settings of MFCC, PLP and filter-bank analysis, with Kaldi's names and defaults.
#pragma once

#include <string>

#include "audio/audio_file.h"
#include "base/options.h"

namespace quorum {

enum class FeatureType { kMfcc, kPlp, kFbank };
enum class WindowType { kPovey, kHamming, kHanning, kRectangular, kSine, kBlackman };

struct FrontEndOptions {
  explicit FrontEndOptions(FeatureType feature_type = FeatureType::kMfcc)
      : type(feature_type), use_energy(feature_type != FeatureType::kFbank) {}

  /// Reads a front-end.conf: --format-version, --type, and the options of that type.
  /// Audio at another rate is resampled unless the file forbids it.
  static FrontEndOptions read(const std::string& path);

  /// Adds the options that `type` has.
  void register_with(Options& options);

  FeatureType type;

  Channel channel;
  float sample_frequency = 16000;
  bool allow_downsample = false;
  bool allow_upsample = false;
  float min_duration = 0;

  float frame_length = 25;  ///< In milliseconds.
  float frame_shift = 10;   ///< In milliseconds.
  bool snip_edges = true;
  float dither = 1;
  bool remove_dc_offset = true;
  float preemphasis = 0.97F;
  WindowType window_type = WindowType::kPovey;
  float blackman_coeff = 0.42F;
  bool round_to_power_of_two = true;

  int num_mel_bins = 23;
  float low_freq = 20;
  float high_freq = 0;

  bool use_energy;
  bool raw_energy = true;
  float energy_floor = 0;
  bool htk_compat = false;
  bool subtract_mean = false;

  int num_ceps = 13;  // MFCC and PLP.
  float cepstral_lifter = 22;

  int lpc_order = 12;  // PLP.
  float compress_factor = 0.33333F;
  float cepstral_scale = 1;

  bool use_log_fbank = true;  // Filter bank.
  bool use_power = true;
};

}  // namespace quorum
