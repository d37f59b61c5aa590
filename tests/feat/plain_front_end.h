// The front ends from their definitions: one frame at a time, in double precision, with a direct
// DFT, and with PLP's predictor from the normal equations. It knows the default window and filters.
#pragma once

#include <complex>
#include <numbers>
#include <numeric>

#include "base/linalg.h"
#include "feat/front_end_options.h"

namespace quorum::test::plain {

using Vector = std::vector<double>;
using std::numbers::pi;

inline double mel(double hertz) { return 1127 * std::log(1 + hertz / 700); }

/// The mel frequency of corner `i` of the filters; filter m peaks at corner m + 1.
inline double corner(const FrontEndOptions& o, int i) {
  return std::lerp(mel(o.low_freq), mel(o.sample_frequency / 2), i / (o.num_mel_bins + 1.0));
}

inline Vector filter_outputs(const FrontEndOptions& o, const Vector& x, int size) {
  const int length = static_cast<int>(x.size());
  Vector shaped(length);
  for (int n = 0; n < length; ++n) {
    shaped[n] = (x[n] - o.preemphasis * x[std::max(n - 1, 0)]) *
                std::pow(std::abs(std::sin(pi * n / (length - 1))), 1.7);
  }
  Vector outputs(o.num_mel_bins);
  for (int k = 0; k < size / 2; ++k) {
    std::complex<double> bin;
    for (int n = 0; n < length; ++n) bin += shaped[n] * std::polar(1.0, -2 * pi * k * n / size);
    const double place = mel(static_cast<double>(o.sample_frequency) * k / size);
    for (int m = 0; m < o.num_mel_bins; ++m) {
      const double rising = (place - corner(o, m)) / (corner(o, m + 1) - corner(o, m));
      outputs[m] += std::max(0.0, std::min(rising, 2 - rising)) * std::norm(bin);
    }
  }
  return outputs;
}

inline Vector mel_cepstra(const FrontEndOptions& o, const Vector& outputs) {
  Vector c(o.num_ceps);
  for (int k = 0; k < o.num_ceps; ++k) {
    for (int m = 0; m < o.num_mel_bins; ++m) {
      c[k] += std::log(outputs[m]) * std::cos(pi * k * (2 * m + 1) / (2 * o.num_mel_bins));
    }
    c[k] *= std::sqrt((k == 0 ? 1.0 : 2.0) / o.num_mel_bins);
  }
  return c;
}

inline Vector autocorrelations(const FrontEndOptions& o, const Vector& outputs) {
  const int period = 2 * (o.num_mel_bins + 1);
  Vector r(o.lpc_order + 1);
  for (int j = 0; j < period; ++j) {
    const int m = std::clamp(std::min(j, period - j) - 1, 0, o.num_mel_bins - 1);
    const double f2 = std::pow(700 * (std::exp(corner(o, m + 1) / 1127) - 1), 2);
    const double ear = f2 * f2 * (f2 + 1.44e6) / (std::pow(f2 + 1.6e5, 2) * (f2 + 9.61e6));
    for (int lag = 0; lag <= o.lpc_order; ++lag) {
      r[lag] += std::pow(ear * outputs[m], o.compress_factor) *
                std::cos(2 * pi * lag * j / period) / period;
    }
  }
  return r;
}

/// The cepstra are the Fourier series of -log |A|², where A is the inverse filter.
inline Vector plp_cepstra(const FrontEndOptions& o, const Vector& outputs) {
  const Vector r = autocorrelations(o, outputs);
  const int order = o.lpc_order;
  DoubleMatrix toeplitz(order, order);
  for (int i = 0; i < order; ++i) {
    for (int j = 0; j < order; ++j) toeplitz(i, j) = r[std::abs(i - j)];
  }
  const DoubleMatrix a = product(inverse(toeplitz).value_or(DoubleMatrix()),
                                 DoubleMatrix(order, 1, {r.begin() + 1, r.end()}));
  Vector c(o.num_ceps);
  c[0] = std::log(r[0] - std::inner_product(r.begin() + 1, r.end(), a.data(), 0.0));
  constexpr int kPoints = 256;
  for (int p = 0; p < kPoints; ++p) {
    const double angle = 2 * pi * p / kPoints;
    std::complex<double> filter = 1;
    for (int j = 1; j <= order; ++j) filter -= a(j - 1, 0) * std::polar(1.0, -angle * j);
    for (int k = 1; k < o.num_ceps; ++k) {
      c[k] -= std::log(std::norm(filter)) * std::cos(angle * k) / kPoints;
    }
  }
  return c;
}

inline Vector features(const FrontEndOptions& o, Vector frame, int fft_size) {
  const double mean = std::reduce(frame.begin(), frame.end()) / static_cast<double>(frame.size());
  for (double& sample : frame) sample -= mean;
  Vector result = filter_outputs(o, frame, fft_size);
  if (o.type == FeatureType::kFbank) {
    for (double& output : result) output = std::log(output);
    if (o.use_energy) result.insert(result.begin(), 0);
  } else {
    result = o.type == FeatureType::kPlp ? plp_cepstra(o, result) : mel_cepstra(o, result);
    for (int k = 0; k < o.num_ceps; ++k) result[k] *= 1 + 11 * std::sin(pi * k / 22);
  }
  if (o.use_energy) {
    result[0] = std::log(std::inner_product(frame.begin(), frame.end(), frame.begin(), 0.0));
  }
  return result;
}

}  // namespace quorum::test::plain
