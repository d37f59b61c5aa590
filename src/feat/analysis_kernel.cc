// Each lane of a vector holds another frame, so every step reads like its scalar textbook form.
#include <cfloat>

#include "base/simd.h"
#include "feat/analysis.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "feat/analysis_kernel.cc"
#include <hwy/foreach_target.h>
// Only after foreach_target.h:
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include "audio/fft-inl.h"

HWY_BEFORE_NAMESPACE();
namespace quorum::HWY_NAMESPACE {
namespace {

constexpr hn::CappedTag<float, 16> kFrames;
using V = hn::Vec<decltype(kFrames)>;
using Rows = VectorRows<hn::CappedTag<float, 16>>;

HWY_INLINE V all(float value) { return hn::Set(kFrames, value); }
HWY_INLINE V floored_log(V x, float floor) { return hn::Log(kFrames, hn::Max(x, all(floor))); }

HWY_INLINE V weighted_sum(std::span<const float> weights, Rows x) {
  V sum = all(0);
  for (int i = 0; i < std::ssize(weights); ++i) sum = hn::MulAdd(all(weights[i]), x[i], sum);
  return sum;
}

/// Lanes past the last frame repeat it.
void load_frames(const AnalysisPlan& plan, const float* samples, int num_frames, Rows x) {
  const int lanes = static_cast<int>(hn::Lanes(kFrames));
  const float* starts[hn::MaxLanes(kFrames)];
  for (int l = 0; l < lanes; ++l) starts[l] = samples + std::min(l, num_frames - 1) * plan.shift;
  for (int n = 0, length = plan.length; n < length; ++n) {
    for (int l = 0; l < lanes; ++l) x.at(n)[l] = starts[l][n];
  }
}

/// Removes the offset, pre-emphasises, windows and pads. Returns the energy.
V shape_frames(const AnalysisPlan& plan, Rows x) {
  const int length = plan.length;
  V mean = all(0);
  if (plan.options.remove_dc_offset) {
    for (int n = 0; n < length; ++n) mean = hn::Add(mean, x[n]);
    mean = hn::Div(mean, all(static_cast<float>(length)));
  }
  const V preemphasis = all(plan.options.preemphasis);
  const float* window = plan.window.data();
  V raw_energy = all(0);
  V shaped_energy = all(0);
  V previous = hn::Sub(x[0], mean);
  for (int n = 0; n < length; ++n) {
    const V raw = hn::Sub(x[n], mean);
    const V shaped = hn::Mul(hn::NegMulAdd(preemphasis, previous, raw), all(window[n]));
    raw_energy = hn::MulAdd(raw, raw, raw_energy);
    shaped_energy = hn::MulAdd(shaped, shaped, shaped_energy);
    x.set(n, shaped);
    previous = raw;
  }
  std::fill(x.at(length), x.at(plan.fft_size), 0.0F);
  return plan.options.raw_energy ? raw_energy : shaped_energy;
}

HWY_INLINE V squared_norm(V re, V im) { return hn::MulAdd(re, re, hn::Mul(im, im)); }

/// The even and the odd samples were transformed together. With E and O for their spectra,
/// X[k] = E[k] + w^k·O[k], and X[points - k] is the conjugate of E[k] - w^k·O[k].
void fast_power_spectrum(const AnalysisPlan& plan, Rows x, Rows power) {
  const int points = plan.fft_size / 2;
  complex_fft(plan.twiddles, x, points);
  for (int k = 0; k <= points / 2; ++k) {
    const Rows a = x.from(2 * plan.bit_reversed[k]);
    const Rows b = x.from(2 * plan.bit_reversed[(points - k) & (points - 1)]);
    const V even_re = hn::Add(a[0], b[0]), even_im = hn::Sub(a[1], b[1]);
    const V odd_re = hn::Add(a[1], b[1]), odd_im = hn::Sub(b[0], a[0]);
    const V cosine = all(plan.twiddles.cosines[k]), sine = all(plan.twiddles.sines[k]);
    const V re = hn::NegMulAdd(odd_im, sine, hn::Mul(odd_re, cosine));
    const V im = hn::MulAdd(odd_re, sine, hn::Mul(odd_im, cosine));
    power.set(k, hn::Mul(all(0.25F), squared_norm(hn::Add(even_re, re), hn::Add(even_im, im))));
    power.set(points - k,
              hn::Mul(all(0.25F), squared_norm(hn::Sub(even_re, re), hn::Sub(even_im, im))));
  }
}

/// For sizes that are no power of two.
void direct_power_spectrum(const AnalysisPlan& plan, Rows x, Rows power) {
  for (int k = 0; k < plan.fft_size / 2; ++k) {
    V re = all(0), im = all(0);
    for (int n = 0, turn = 0; n < plan.length; ++n) {
      re = hn::MulAdd(x[n], all(plan.twiddles.cosines[turn]), re);
      im = hn::MulAdd(x[n], all(plan.twiddles.sines[turn]), im);
      turn += turn + k < plan.fft_size ? k : k - plan.fft_size;
    }
    power.set(k, squared_norm(re, im));
  }
}

/// The filters' outputs, compressed as the type of feature asks.
void filter_bank(const AnalysisPlan& plan, Rows power, Rows mel) {
  const FrontEndOptions& options = plan.options;
  if (!options.use_power) {
    for (int k = 0; k < plan.fft_size / 2; ++k) power.set(k, hn::Sqrt(power[k]));
  }
  for (int m = 0; m < options.num_mel_bins; ++m) {
    mel.set(m, weighted_sum(plan.mel_weights[m], power.from(plan.mel_first[m])));
  }
  if (!options.use_log_fbank) return;
  for (int m = 0; m < options.num_mel_bins; ++m) mel.set(m, floored_log(mel[m], FLT_EPSILON));
  if (options.type != FeatureType::kPlp) return;
  for (int m = 0; m < options.num_mel_bins; ++m) {
    const V level = hn::Add(mel[m], all(plan.log_equal_loudness[m]));
    mel.set(m, hn::Exp(kFrames, hn::Mul(level, all(options.compress_factor))));
  }
}

/// Replaces autocorrelations with the cepstra of their all-pole model, whose predictor
/// x[n] ≈ Σ a[j]·x[n - j] comes from Levinson and Durbin's recursion.
void all_pole_cepstra(const FrontEndOptions& options, Rows c, Rows a) {
  V error = c[0];
  for (int i = 1; i <= options.lpc_order; ++i) {
    V unexplained = c[i];
    for (int j = 1; j < i; ++j) unexplained = hn::NegMulAdd(a[j], c[i - j], unexplained);
    const V reflection = hn::Div(unexplained, error);
    for (int j = 1; 2 * j <= i; ++j) {
      const V low = a[j], high = a[i - j];
      a.set(j, hn::NegMulAdd(reflection, high, low));
      a.set(i - j, hn::NegMulAdd(reflection, low, high));
    }
    a.set(i, reflection);
    error = hn::Mul(error, hn::Max(hn::NegMulAdd(reflection, reflection, all(1)), all(1e-5F)));
  }
  c.set(0, floored_log(error, 1));  // Kaldi's C0 is never negative.
  for (int n = 1; n < options.num_ceps; ++n) {
    V sum = all(0);
    for (int k = 1; k < n; ++k) {
      sum = hn::MulAdd(hn::Mul(all(static_cast<float>(k)), c[k]), a[n - k], sum);
    }
    c.set(n, hn::MulAdd(sum, all(1 / static_cast<float>(n)), a[n]));
  }
}

/// Turns the frames in `x` into coefficients, at the start of `x`.
void analyse_frames(const AnalysisPlan& plan, Rows x, Rows power, Rows mel) {
  const FrontEndOptions& options = plan.options;
  const V energy = shape_frames(plan, x);
  (plan.bit_reversed.empty() ? direct_power_spectrum : fast_power_spectrum)(plan, x, power);
  if (options.type == FeatureType::kFbank) {
    filter_bank(plan, power, x.from(options.use_energy ? 1 : 0));
  } else {
    filter_bank(plan, power, mel);
    for (int k = 0; k < plan.cosine_transform.rows(); ++k) {
      x.set(k, weighted_sum(plan.cosine_transform.row(k), mel));
    }
  }
  if (options.type == FeatureType::kPlp) all_pole_cepstra(options, x, mel);
  if (options.use_energy)
    x.set(0, floored_log(energy, std::max(options.energy_floor, FLT_EPSILON)));
}

void analyse_all(const AnalysisPlan& plan, const float* samples, Matrix& features) {
  const int lanes = static_cast<int>(hn::Lanes(kFrames));
  const int num_rows = std::max(plan.fft_size, plan.options.num_mel_bins) + 1;
  struct alignas(64) CacheLine {
    float values[16];
  };
  std::vector<CacheLine> workspace(std::size_t{3} * num_rows);
  const Rows x{workspace.data()->values};
  for (int first = 0; first < features.rows(); first += lanes) {
    const int count = std::min(lanes, features.rows() - first);
    load_frames(plan, samples + static_cast<std::size_t>(first) * plan.shift, count, x);
    analyse_frames(plan, x, x.from(num_rows), x.from(2 * num_rows));
    for (int k = 0; k < plan.dim; ++k) {
      for (int l = 0; l < count; ++l)
        features(first + l, plan.columns[k]) = plan.scales[k] * x.at(k)[l];
    }
  }
}

/// The sum of the four bytes of a hashed counter is bell-shaped. The compiler vectorises this.
void dither_all(std::span<float> samples, float deviation, std::uint32_t seed) {
  constexpr int kMean = 510;
  constexpr float kDeviation = 147.8006F;  // The root of 4·(256² - 1)/12.
  const float scale = deviation / kDeviation;
  std::uint32_t counter = seed;
  for (float& sample : samples) {
    std::uint32_t bits = counter += 0x9E3779B9;
    bits = (bits ^ (bits >> 16)) * 0x85EBCA6B;
    bits = (bits ^ (bits >> 13)) * 0xC2B2AE35;
    bits ^= bits >> 16;
    const std::uint32_t pairs = (bits & 0x00FF00FF) + ((bits >> 8) & 0x00FF00FF);
    sample +=
        scale * static_cast<float>(static_cast<int>((pairs & 0xFFFF) + (pairs >> 16)) - kMean);
  }
}

}  // namespace
}  // namespace quorum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace quorum {

Matrix analyse(const AnalysisPlan& plan, std::span<const float> samples) {
  Matrix features(static_cast<int>(1 + (std::ssize(samples) - plan.length) / plan.shift), plan.dim);
  QUORUM_DISPATCH(analyse_all)(plan, samples.data(), features);
  return features;
}

void add_dither(std::span<float> samples, float deviation, std::uint32_t seed) {
  QUORUM_DISPATCH(dither_all)(samples, deviation, seed);
}

}  // namespace quorum
#endif
