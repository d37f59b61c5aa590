#include "feat/front_end_options.h"

#include "feat/format_version.h"

namespace quorum {
namespace {

void register_audio(FrontEndOptions& o, Options& options) {
  o.channel.register_with(options);
  options.add("sample-frequency", o.sample_frequency, "Sample rate of the analysis, in Hz.",
              between(100, kMostSampleRate));
  options.add("allow-downsample", o.allow_downsample, "Resample audio that has a higher rate.");
  options.add("allow-upsample", o.allow_upsample, "Resample audio that has a lower rate.");
  options.add("min-duration", o.min_duration, "Leave out audio of fewer seconds.", at_least(0));
}

void register_frames(FrontEndOptions& o, Options& options) {
  options.add("frame-length", o.frame_length, "Window, in milliseconds.", between(0, 1000));
  options.add("frame-shift", o.frame_shift, "Step, in milliseconds.", between(0, 1000));
  options.add("snip-edges", o.snip_edges, "Keep to whole windows; false mirrors the two ends.");
  options.add("dither", o.dither, "Deviation of added noise, on the 16-bit scale; seeded by key.",
              between(0, 32768));
  options.add("remove-dc-offset", o.remove_dc_offset, "Subtract each frame's mean.");
  options.add("preemphasis-coefficient", o.preemphasis, "The a of x[n] - a x[n-1].", kShare);
  options.add_choice("window-type", o.window_type,
                     {"povey", "hamming", "hanning", "rectangular", "sine", "blackman"},
                     "Shape of the window.");
  options.add("blackman-coeff", o.blackman_coeff, "Constant term of the Blackman window.", kShare);
  options.add("round-to-power-of-two", o.round_to_power_of_two,
              "Pad each frame to a power of two; false is much slower.");
}

void register_spectrum(FrontEndOptions& o, Options& options) {
  options.add("num-mel-bins", o.num_mel_bins, "Triangular filters.", between(3, 1024));
  options.add("low-freq", o.low_freq, "Foot of the lowest filter, in Hz.", at_least(0));
  options.add("high-freq", o.high_freq,
              "Foot of the highest filter, in Hz; 0 or less counts from the Nyquist frequency.");
  options.add("use-energy", o.use_energy,
              o.type == FeatureType::kFbank ? "Add a column of log energy."
                                            : "Put log energy in the place of C0.");
  options.add("raw-energy", o.raw_energy, "Take the energy before pre-emphasis and window.");
  options.add("energy-floor", o.energy_floor, "Least energy of a frame.", between(0, 1e30));
  options.add("htk-compat", o.htk_compat, "Put energy or C0 last, as HTK does.");
  options.add("subtract-mean", o.subtract_mean,
              "Subtract each utterance's mean from its features.");
}

void register_cepstra(FrontEndOptions& o, Options& options) {
  options.add("num-ceps", o.num_ceps, "Cepstra, with C0.", between(1, 1024));
  options.add("cepstral-lifter", o.cepstral_lifter, "Length of the sine lifter; 0 for none.",
              between(0, 1e4));
}

void register_plp(FrontEndOptions& o, Options& options) {
  options.add("lpc-order", o.lpc_order, "Poles of the all-pole model.", between(1, 1024));
  options.add("compress-factor", o.compress_factor, "Power from intensity to loudness.", kShare);
  options.add("cepstral-scale", o.cepstral_scale, "Factor on all cepstra.", between(-1e6, 1e6));
}

void register_fbank(FrontEndOptions& o, Options& options) {
  options.add("use-log-fbank", o.use_log_fbank, "Take the logarithm of each filter's output.");
  options.add("use-power", o.use_power, "Filter the power spectrum; false filters magnitudes.");
}

/// With `any_type`, the options of all three types.
void register_front_end(FrontEndOptions& o, Options& options, bool any_type) {
  register_audio(o, options);
  register_frames(o, options);
  register_spectrum(o, options);
  if (any_type || o.type != FeatureType::kFbank) register_cepstra(o, options);
  if (any_type || o.type == FeatureType::kPlp) register_plp(o, options);
  if (any_type || o.type == FeatureType::kFbank) register_fbank(o, options);
  // Without --vtln-warp, which is refused, the last two have no effect in Kaldi either.
  for (const char* name : {"debug-mel", "max-feature-vectors", "vtln-low", "vtln-high"}) {
    options.ignore(name);
  }
}

FrontEndOptions read_front_end(const std::string& path, FeatureType type, bool any_type) {
  FrontEndOptions result(type);
  result.allow_downsample = result.allow_upsample = true;
  Options options;
  options.add_choice("type", result.type, {"mfcc", "plp", "fbank"}, "");
  register_front_end(result, options, any_type);
  read_versioned_options(options, path);
  return result;
}

}  // namespace

void FrontEndOptions::register_with(Options& options) { register_front_end(*this, options, false); }

FrontEndOptions FrontEndOptions::read(const std::string& path) {
  // The type may be on any line, and decides the defaults and which options are allowed.
  return read_front_end(path, read_front_end(path, FeatureType::kMfcc, true).type, false);
}

}  // namespace quorum
