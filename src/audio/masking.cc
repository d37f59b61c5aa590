#include "audio/masking.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include "audio/fft.h"
#include "io/text_reader.h"

namespace quorum {
namespace {

constexpr int kPhasePriorVersion = 1;
constexpr Range kMaskWindows = between(16, 1 << 15), kPhaseSectors = between(2, 360);

/// The short-time spectra of two channels, which one complex transform carries together.
class StereoFrames {
 public:
  /// A sample lies in this many frames, whose squared Hann windows add up to kWindowPower.
  static constexpr int kOverlap = 4;
  static constexpr float kWindowPower = 1.5F;

  struct Cell {
    int sector;
    float amplitude;
  };

  StereoFrames(const Stereo& sound, const PhasePriorOptions& shape)
      : sound_(sound),
        size_(shape.window),
        sectors_(shape.sectors),
        start_(-size_),
        fft_(size_),
        window_(size_),
        z_(size_) {
    QUORUM_ASSERT(sound.left.samples.size() == sound.right.samples.size());
    for (int i = 0; i < size_; ++i) {
      window_[i] = static_cast<float>(0.5 - 0.5 * std::cos(2 * std::numbers::pi * i / size_));
    }
  }

  int num_frequencies() const { return size_ / 2 + 1; }

  bool next() {
    start_ += size_ / kOverlap;
    if (start_ >= std::ssize(sound_.left.samples)) return false;
    std::ranges::fill(z_, 0.0F);
    for (int i = first_inside(), end = end_inside(); i < end; ++i) {
      z_[i] = window_[i] *
              std::complex(sound_.left.samples[start_ + i], sound_.right.samples[start_ + i]);
    }
    fft_.to_spectrum(z_);
    return true;
  }

  /// With a = Z(k) and b = Z(-k), 4·Left·conj(Right) is 2·Im(ab) + i(|a|² - |b|²).
  Cell cell(int k) const {
    const std::complex<float> a = z_[k], b = z_[mirror(k)];
    const float re = 2 * (a.real() * b.imag() + a.imag() * b.real());
    const float im = power(a) - power(b);
    const float turns = std::atan2(im, re) / (2 * std::numbers::pi_v<float>);
    return {static_cast<int>(std::floor((turns + 1) * sectors_ + 0.5F)) % sectors_,
            std::sqrt(power(a) + power(b))};
  }

  /// Scales a frequency of both channels.
  void scale(int k, float gain) {
    z_[k] *= gain;
    if (mirror(k) != k) z_[mirror(k)] *= gain;
  }

  /// Overlap-adds a blend of the frame's channels.
  void add_to(std::vector<float>& samples, float share_of_right) {
    fft_.from_spectrum(z_);
    const float gain = 1 / (kWindowPower * size_);
    for (int i = first_inside(), end = end_inside(); i < end; ++i) {
      samples[start_ + i] +=
          gain * window_[i] * (z_[i].real() + share_of_right * (z_[i].imag() - z_[i].real()));
    }
  }

 private:
  int mirror(int k) const { return (size_ - k) & (size_ - 1); }
  static float power(std::complex<float> z) { return z.real() * z.real() + z.imag() * z.imag(); }
  int first_inside() const { return static_cast<int>(std::max<std::int64_t>(0, -start_)); }
  int end_inside() const {
    return static_cast<int>(
        std::min<std::int64_t>(size_, std::ssize(sound_.left.samples) - start_));
  }

  const Stereo& sound_;
  int size_, sectors_;
  std::int64_t start_;
  Fft fft_;
  std::vector<float> window_;
  std::vector<std::complex<float>> z_;
};

int read_prior_setting(TextReader& reader, std::string_view name, Range range) {
  if (!reader.next() || reader.words().size() != 2 || reader.words()[0] != name) {
    reader.reject("expected '{}' and a number; is this a phase prior?", name);
  }
  const int value = reader.number<int>(1, name);
  if (value < range.least || value > range.most) reader.reject("{} cannot be {}", name, value);
  return value;
}

}  // namespace

void PhasePriorOptions::register_with(Options& options) {
  options.add("window", window, "Samples in a frame: a power of two.", kMaskWindows);
  options.add("sectors", sectors, "Bars of each histogram, round the circle.", kPhaseSectors);
}

PhasePrior PhasePrior::of(const Stereo& sound, const PhasePriorOptions& shape) {
  if (!std::has_single_bit<unsigned>(shape.window)) {
    fail("--window={} is not a power of two", shape.window);
  }
  StereoFrames frames(sound, shape);
  PhasePrior prior{shape, sound.left.sample_rate,
                   std::vector<double>(frames.num_frequencies() * shape.sectors)};
  while (frames.next()) {
    for (int k = 0; k < frames.num_frequencies(); ++k) {
      const auto [sector, amplitude] = frames.cell(k);
      prior.weights[k * shape.sectors + sector] += amplitude;
    }
  }
  return prior;
}

void PhasePrior::add(const PhasePrior& other) {
  if (weights.empty()) {
    *this = other;
    return;
  }
  QUORUM_ASSERT(weights.size() == other.weights.size());
  for (std::size_t i = 0; i < weights.size(); ++i) weights[i] += other.weights[i];
}

PhasePrior PhasePrior::read(Input input) {
  TextReader reader(std::move(input));
  const int version = read_prior_setting(reader, "phase-prior", at_least(1));
  if (version != kPhasePriorVersion) reader.reject("version {} needs a newer Quorum", version);
  PhasePrior prior;
  prior.sample_rate = read_prior_setting(reader, "sample-rate", between(1, kMostSampleRate));
  prior.shape.window = read_prior_setting(reader, "window", kMaskWindows);
  if (!std::has_single_bit<unsigned>(prior.shape.window)) reader.reject("not a power of two");
  prior.shape.sectors = read_prior_setting(reader, "sectors", kPhaseSectors);
  for (int k = 0; k <= prior.shape.window / 2; ++k) {
    if (!reader.next() || std::ssize(reader.words()) != prior.shape.sectors) {
      reader.reject("expected a line of {} weights; is the file truncated?", prior.shape.sectors);
    }
    for (int s = 0; s < prior.shape.sectors; ++s) {
      const auto weight = reader.number<double>(s, "a weight");
      if (!(weight >= 0 && std::isfinite(weight))) reader.reject("a weight of {}", weight);
      prior.weights.push_back(weight);
    }
  }
  if (reader.next()) reader.reject("more lines than a window of {} has", prior.shape.window);
  return prior;
}

std::string PhasePrior::text() const {
  std::string text = fmt::format("phase-prior {}\nsample-rate {}\nwindow {}\nsectors {}\n",
                                 kPhasePriorVersion, sample_rate, shape.window, shape.sectors);
  for (auto row = weights.begin(); row != weights.end(); row += shape.sectors) {
    text += fmt::format("{:.6g}\n", fmt::join(row, row + shape.sectors, " "));
  }
  return text;
}

void MaskOptions::register_with(Options& options) {
  options.add("threshold", threshold,
              "Keep a cell whose phase difference has this share of its histogram's peak.", kShare);
  options.add("floor", floor, "Scale the amplitude of the other cells by this.", kShare);
  options.add("average-channels", average_channels,
              "Write the channels' mean, which suits a talker straight ahead, and not the first.");
}

Audio mask(const Stereo& sound, const PhasePrior& prior, const MaskOptions& options) {
  if (sound.left.sample_rate != prior.sample_rate) {
    fail_utterance("it is at {} Hz, and the prior at {} Hz", sound.left.sample_rate,
                   prior.sample_rate);
  }
  const int sectors = prior.shape.sectors;
  std::vector<double> least;
  for (auto row = prior.weights.begin(); row != prior.weights.end(); row += sectors) {
    least.push_back(options.threshold * *std::max_element(row, row + sectors));
  }
  Audio masked{std::vector<float>(sound.left.samples.size()), prior.sample_rate};
  for (StereoFrames frames(sound, prior.shape); frames.next();) {
    for (int k = 0; k < frames.num_frequencies(); ++k) {
      const bool is_likely = prior.weights[k * sectors + frames.cell(k).sector] >= least[k];
      frames.scale(k, is_likely ? 1 : options.floor);
    }
    frames.add_to(masked.samples, options.average_channels ? 0.5F : 0);
  }
  return masked;
}

}  // namespace quorum
