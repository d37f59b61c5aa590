#include <bit>
#include <cmath>
#include <numbers>

#include "feat/analysis.h"

namespace quorum {
namespace {

using std::numbers::pi;

double to_mel(double hertz) { return 1127 * std::log1p(hertz / 700); }
double to_hertz(double mel) { return 700 * std::expm1(mel / 1127); }

/// Rounded down, so that 10 ms at 22,050 Hz is 220 samples.
int to_samples(double milliseconds, double rate) {
  return static_cast<int>(rate * 0.001 * milliseconds);
}

/// `angle` runs from 0 at the first sample to 2π at the last.
double window_value(const FrontEndOptions& options, double angle) {
  const double hanning = 0.5 - 0.5 * std::cos(angle);
  switch (options.window_type) {
    case WindowType::kPovey:
      return std::pow(hanning, 0.85);
    case WindowType::kHamming:
      return 0.08 + 0.92 * hanning;
    case WindowType::kHanning:
      return hanning;
    case WindowType::kSine:
      return std::sin(angle / 2);
    case WindowType::kBlackman:
      return hanning + (0.5 - options.blackman_coeff) * (std::cos(2 * angle) - 1);
    case WindowType::kRectangular:
      break;
  }
  return 1;
}

/// Hermansky's approximation of the ear's sensitivity at about 40 dB.
double equal_loudness_at(double hertz) {
  const double square = hertz * hertz;
  return std::pow(square / (square + 1.6e5), 2) * (square + 1.44e6) / (square + 9.61e6);
}

void plan_mel_filters(AnalysisPlan& plan) {
  const FrontEndOptions& options = plan.options;
  const double nyquist = options.sample_frequency / 2;
  const double high = options.high_freq + (options.high_freq > 0 ? 0 : nyquist);
  if (!(options.low_freq < high && high <= nyquist)) {
    fail("--low-freq={} and --high-freq={} give no band within 0 to {} Hz", options.low_freq,
         options.high_freq, nyquist);
  }
  std::vector<double> mel_of_bin(plan.fft_size / 2);
  for (int k = 0; k < plan.fft_size / 2; ++k)
    mel_of_bin[k] = to_mel(2 * nyquist * k / plan.fft_size);

  const double spacing = (to_mel(high) - to_mel(options.low_freq)) / (options.num_mel_bins + 1);
  for (int m = 0; m < options.num_mel_bins; ++m) {
    const double centre = to_mel(options.low_freq) + (m + 1) * spacing;
    const auto first = std::ranges::upper_bound(mel_of_bin, centre - spacing);
    const auto end = std::ranges::lower_bound(mel_of_bin, centre + spacing);
    if (first >= end) {
      fail("--num-mel-bins={} is too many for frames of {} samples: filter {} would be empty",
           options.num_mel_bins, plan.length, m + 1);
    }
    for (const double mel : std::span(first, end)) {
      plan.mel_weights.push_back(static_cast<float>(1 - std::abs(mel - centre) / spacing));
    }
    plan.mel_weights.end_row();
    plan.mel_first.push_back(static_cast<int>(first - mel_of_bin.begin()));
    plan.log_equal_loudness.push_back(
        static_cast<float>(std::log(equal_loudness_at(to_hertz(centre)))));
  }
}

/// The first rows of the orthonormal DCT-II.
Matrix dct_matrix(int num_ceps, int num_bins) {
  if (num_ceps > num_bins) fail("--num-ceps={} exceeds --num-mel-bins={}", num_ceps, num_bins);
  DoubleMatrix dct(num_ceps, num_bins);
  for (int k = 0; k < num_ceps; ++k) {
    const double norm = std::sqrt((k == 0 ? 1.0 : 2.0) / num_bins);
    for (int m = 0; m < num_bins; ++m) dct(k, m) = norm * std::cos(pi * k * (m + 0.5) / num_bins);
  }
  return Matrix(dct);
}

/// The inverse DFT of an even spectrum, whose values at 0 and π repeat the outermost filters.
Matrix autocorrelation_matrix(int order, int num_bins) {
  const int steps = num_bins + 1;
  DoubleMatrix inverse(order + 1, num_bins);
  for (int lag = 0; lag <= order; ++lag) {
    for (int j = 0; j <= steps; ++j) {
      const double weight = j == 0 || j == steps ? 0.5 : 1;
      inverse(lag, std::clamp(j - 1, 0, num_bins - 1)) +=
          weight * std::cos(pi * lag * j / steps) / steps;
    }
  }
  return Matrix(inverse);
}

void plan_cepstra(AnalysisPlan& plan) {
  const FrontEndOptions& options = plan.options;
  const bool is_plp = options.type == FeatureType::kPlp;
  if (is_plp &&
      (options.num_ceps > options.lpc_order + 1 || options.lpc_order > options.num_mel_bins)) {
    fail("--lpc-order={} must lie between --num-ceps less one ({}) and --num-mel-bins ({})",
         options.lpc_order, options.num_ceps - 1, options.num_mel_bins);
  }
  plan.cosine_transform = is_plp ? autocorrelation_matrix(options.lpc_order, options.num_mel_bins)
                                 : dct_matrix(options.num_ceps, options.num_mel_bins);
  const double lifter = options.cepstral_lifter;
  for (int k = 0; k < plan.dim; ++k) {
    const double lift = lifter == 0 ? 1 : 1 + lifter / 2 * std::sin(pi * k / lifter);
    plan.scales[k] = static_cast<float>(lift * options.cepstral_scale);
  }
  if (options.htk_compat && !is_plp) plan.scales[0] *= std::numbers::sqrt2_v<float>;
  if (options.use_energy) plan.scales[0] = 1;
}

}  // namespace

AnalysisPlan::AnalysisPlan(const FrontEndOptions& front_end)
    : options(front_end),
      length(to_samples(options.frame_length, options.sample_frequency)),
      shift(to_samples(options.frame_shift, options.sample_frequency)),
      fft_size(options.round_to_power_of_two
                   ? static_cast<int>(std::bit_ceil(static_cast<unsigned>(length)))
                   : length),
      dim(options.type == FeatureType::kFbank ? options.num_mel_bins + (options.use_energy ? 1 : 0)
                                              : options.num_ceps),
      scales(dim, 1) {
  if (options.sample_frequency != std::floor(options.sample_frequency)) {
    fail("--sample-frequency={} is not a whole number of Hz", options.sample_frequency);
  }
  if (length < 8 || shift < 1) {
    fail("frames of {} samples, {} apart: --frame-length and --frame-shift are in milliseconds",
         length, shift);
  }
  for (int n = 0; n < length; ++n) {
    window.push_back(static_cast<float>(window_value(options, 2 * pi * n / (length - 1))));
  }
  twiddles = Twiddles(fft_size);
  if (std::has_single_bit(static_cast<unsigned>(fft_size)))
    bit_reversed = bit_reversal(fft_size / 2);
  plan_mel_filters(*this);
  const bool is_fbank = options.type == FeatureType::kFbank;
  if (!is_fbank) plan_cepstra(*this);
  const bool first_goes_last = options.htk_compat && (options.use_energy || !is_fbank);
  for (int k = 0; k < dim; ++k) columns.push_back(first_goes_last ? (k + dim - 1) % dim : k);
}

}  // namespace quorum
