#include "recognise/voice_activity.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <functional>
#include <numeric>

#include "audio/segmenter.h"

namespace quorum {
namespace {

constexpr int kNumBands = 8;
constexpr int kLoudestBands = 3;  // In noise, speech shows in only a few bands.

// In frames.
constexpr int kSmoothingReach = 2;
constexpr int kBackgroundWindow = 150;  // Speech dips in every band within this time.
constexpr int kSyllableWindow = 30;     // A sound that is level for so long is no syllable.
constexpr int kLeastSpeech = 10;

// As shares of the threshold: the contrast down to which speech goes on, and that of a syllable.
constexpr float kSustainShare = 0.625F, kSyllableShare = 0.75F;
// Padding stops where the level leaves the background by so many dB, as at an edit.
constexpr float kMostFall = 6, kMostRise = 12;

int to_frames(float seconds) { return static_cast<int>(std::lround(100 * seconds)); }

FrontEndOptions band_options(int sample_rate) {
  FrontEndOptions options(FeatureType::kFbank);
  options.sample_frequency = static_cast<float>(sample_rate);
  options.num_mel_bins = kNumBands;
  options.low_freq = 100;
  options.high_freq = std::min(7000.0F, 0.475F * options.sample_frequency);
  options.use_log_fbank = false;
  return options;
}

/// The best of each `width` values in a row, from the window that ends at the first value to the
/// one that begins at the last.
template <class Better>
std::vector<float> sliding_best(std::span<const float> values, int width, Better better) {
  std::vector<float> result;
  std::deque<int> candidates;
  const int size = static_cast<int>(values.size());
  for (int last = 0; last < size + width - 1; ++last) {
    if (last < size) {
      while (!candidates.empty() && !better(values[candidates.back()], values[last])) {
        candidates.pop_back();
      }
      candidates.push_back(last);
    }
    if (candidates.front() <= last - width) candidates.pop_front();
    result.push_back(values[candidates.front()]);
  }
  return result;
}

Matrix backgrounds(const Matrix& levels, int window) {
  Matrix result(levels.rows(), levels.cols());
  for (int band = 0; band < levels.rows(); ++band) {
    std::ranges::copy(morphological_opening(levels.row(band), window), result.row(band).begin());
  }
  return result;
}

/// For each frame, how far the bands that stand out most are above their backgrounds.
std::vector<float> contrasts(const Matrix& levels, const Matrix& background) {
  std::vector<float> result(levels.cols());
  for (int t = 0; t < levels.cols(); ++t) {
    std::array<float, kNumBands> above{};
    for (int band = 0; band < kNumBands; ++band)
      above[band] = levels(band, t) - background(band, t);
    std::ranges::sort(above, std::greater());
    result[t] = std::accumulate(above.begin(), above.begin() + kLoudestBands, 0.0F) / kLoudestBands;
  }
  return result;
}

float mean_over_bands(const Matrix& levels, int t) {
  float sum = 0;
  for (int band = 0; band < kNumBands; ++band) sum += levels(band, t);
  return sum / kNumBands;
}

/// Runs of frames that stand out, and that somewhere rise and fall as a syllable does.
std::vector<bool> speech_frames(std::span<const float> contrast, std::span<const float> syllabic,
                                float threshold) {
  const int size = static_cast<int>(contrast.size());
  std::vector<bool> is_speech(size);
  for (int begin = 0, end = 0; begin < size; begin = end + 1) {
    bool has_syllable = false;
    for (end = begin; end < size && contrast[end] >= kSustainShare * threshold; ++end) {
      has_syllable |= contrast[end] >= threshold && syllabic[end] >= kSyllableShare * threshold;
    }
    std::fill(is_speech.begin() + begin, is_speech.begin() + end, has_syllable);
  }
  return is_speech;
}

std::vector<FrameRange> between_pauses(const std::vector<bool>& is_speech, int min_pause) {
  std::vector<FrameRange> ranges;
  for (int t = 0; t < std::ssize(is_speech); ++t) {
    if (!is_speech[t]) continue;
    if (ranges.empty() || t - ranges.back().end >= min_pause) ranges.push_back({t, t});
    ranges.back().end = t + 1;
  }
  std::erase_if(ranges, [](FrameRange range) { return range.size() < kLeastSpeech; });
  return ranges;
}

}  // namespace

void SpeechOptions::register_with(Options& options) {
  options.add("speech-threshold", threshold, "Speech rises this many dB above the background.",
              between(1, 60));
  options.add("min-pause", min_pause, "A pause of so many seconds ends a segment.",
              between(0.1, 4));
  options.add("padding", padding, "Seconds of background kept on each side of a segment.",
              between(0, 1));
  options.add("max-length", max_length, "Longest segment, in seconds.", between(1, 60));
}

std::vector<float> morphological_opening(std::span<const float> values, int width) {
  if (values.empty()) return {};
  width = std::min(width, static_cast<int>(values.size()));
  const std::vector<float> minima = sliding_best(values, width, std::less());
  const auto of_whole_windows = std::span(minima).subspan(width - 1, values.size() - width + 1);
  return sliding_best(of_whole_windows, width, std::greater());
}

VoiceActivityDetector::VoiceActivityDetector(int sample_rate, const SpeechOptions& options)
    : options_(options), plan_(band_options(sample_rate)), least_powers_(kNumBands) {
  // Nothing below the rounding noise of 16-bit audio counts.
  std::vector<float> noise(sample_rate / 4);
  add_dither(noise, 1, 0);
  const Matrix powers = analyse(plan_, noise);
  for (int t = 0; t < powers.rows(); ++t) {
    for (int band = 0; band < kNumBands; ++band) {
      least_powers_[band] += powers(t, band) / static_cast<float>(powers.rows());
    }
  }
}

/// In dB, with a row for each band.
Matrix VoiceActivityDetector::band_levels(std::span<const float> samples) const {
  const Matrix powers = analyse(plan_, samples);
  Matrix levels(kNumBands, powers.rows());
  for (int t = 0; t < powers.rows(); ++t) {
    const int first = std::max(t - kSmoothingReach, 0);
    const int end = std::min(t + kSmoothingReach + 1, powers.rows());
    for (int band = 0; band < kNumBands; ++band) {
      double sum = 0;
      for (int u = first; u < end; ++u) sum += powers(u, band);
      levels(band, t) =
          static_cast<float>(10 * std::log10(sum / (end - first) + least_powers_[band]));
    }
  }
  if (!all_finite(levels.values())) fail_utterance("its samples hold NaN, or are far too large");
  return levels;
}

VoiceActivity VoiceActivityDetector::detect(std::span<const float> samples) const {
  if (std::ssize(samples) < plan_.length) return {};
  const Matrix levels = band_levels(samples);
  const Matrix background = backgrounds(levels, kBackgroundWindow);
  const std::vector<float> contrast = contrasts(levels, background);
  VoiceActivity activity{speech_frames(
      contrast, contrasts(levels, backgrounds(levels, kSyllableWindow)), options_.threshold)};

  // How many frames beyond `edge`, in the direction `step`, go on with the same background.
  const auto padding = [&](int edge, int step, int room) {
    int count = 0;
    for (; count < std::min(room, to_frames(options_.padding)); ++count) {
      // Smoothing hides a fall for a few frames, so look ahead by as many.
      const int t = std::clamp(edge + step * (count + 1 + kSmoothingReach), 0, levels.cols() - 1);
      const float change = mean_over_bands(levels, t) - mean_over_bands(background, edge);
      if (change < -kMostFall || change > kMostRise) break;
    }
    return count;
  };
  const auto ranges = between_pauses(activity.is_speech, to_frames(options_.min_pause));
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    auto [begin, end] = ranges[i];
    begin -= padding(begin, -1, i == 0 ? begin : (begin - ranges[i - 1].end) / 2);
    end += padding(end - 1, 1,
                   i + 1 == ranges.size() ? levels.cols() - end : (ranges[i + 1].begin - end) / 2);
    constexpr int kCutReach = 15;  // Longer than the closure of a stop consonant.
    const std::vector<int> cuts = quietest_cuts(std::span(contrast).subspan(begin, end - begin),
                                                to_frames(options_.max_length), kCutReach);
    for (std::size_t c = 1; c < cuts.size(); ++c) {
      activity.segments.push_back({begin + cuts[c - 1], begin + cuts[c]});
    }
  }
  return activity;
}

}  // namespace quorum
