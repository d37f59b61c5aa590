#include "recognise/phrases.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/linalg.h"
#include "transform/vector_ops.h"

namespace quorum {
namespace {

constexpr int kNumSoundClasses = 16;
constexpr double kPhrasePause = 0.25;  // In seconds.

/// The b, w and k of voice_print.h, as measured on read speech in quiet and in noise.
struct Spreads {
  float between_voices, between_segments, between_frames;

  void observe(VoicePrint& print, std::vector<float> sum, float count) const {
    for (float& value : sum) value /= std::max(count, 1.0F) * std::sqrt(between_voices);
    print.add_class(sum, between_voices * count / (between_segments * count + between_frames));
  }
};
constexpr Spreads kResidualSpreads{0.06F, 0.06F, 2}, kCepstralSpreads{0.12F, 0.08F, 6};

/// k-means over the pdfs of speech. It needs no phonetics, so it also serves whole-word models.
std::vector<int> sound_classes(const PdfMoments& pdfs) {
  const int size = pdfs.means.rows(), dim = pdfs.means.cols();
  const Matrix variance = product(Matrix(1, size, pdfs.weights), pdfs.variances);
  Matrix points = pdfs.means, centres(kNumSoundClasses, dim);
  std::vector<int> speech, classes(size);
  for (int p = 0; p < size; ++p) {
    for (int i = 0; i < dim; ++i) points(p, i) /= std::sqrt(variance(0, i));
    if (pdfs.weights[p] > 0) speech.push_back(p);
  }
  for (int c = 0; c < kNumSoundClasses; ++c) {
    add_scaled(centres.row(c),
               points.row(speech[c * (speech.size() - 1) / (kNumSoundClasses - 1)]));
  }
  constexpr int kIterations = 8;
  for (int iteration = 0; iteration < kIterations; ++iteration) {
    Matrix nearness = product(points, transposed(centres)), sums(kNumSoundClasses, dim);
    const Matrix norms = product(centres, transposed(centres));
    std::vector<float> counts(kNumSoundClasses);
    for (const int p : speech) {
      const std::span<float> row = nearness.row(p);
      for (int c = 0; c < kNumSoundClasses; ++c) row[c] -= norms(c, c) / 2;
      classes[p] = static_cast<int>(std::ranges::max_element(row) - row.begin());
      add_scaled(sums.row(classes[p]), points.row(p));
      ++counts[classes[p]];
    }
    for (int c = 0; c < kNumSoundClasses; ++c) {
      for (int i = 0; i < dim && counts[c] > 0; ++i) centres(c, i) = sums(c, i) / counts[c];
    }
  }
  return classes;
}

}  // namespace

void SoundStats::add(const SoundStats& other) {
  if (counts.empty()) {
    *this = other;
    return;
  }
  add_scaled(std::span(counts), other.counts);
  add_scaled(residuals.values(), other.residuals.values());
  add_scaled(cepstra.values(), other.cepstra.values());
  add_scaled(squares.values(), other.squares.values());
}

PhraseAnalyser::PhraseAnalyser(const Family& family)
    : family_(family),
      pdfs_(family.unadapted_gmm(), family.silence_phones),
      classes_(sound_classes(pdfs_)) {}

std::vector<Phrase> PhraseAnalyser::phrases(const Matrix& raw, const Matrix& features,
                                            const Posterior& posterior) const {
  const SoundStats none{std::vector<float>(kNumSoundClasses),
                        Matrix(kNumSoundClasses, features.cols()),
                        Matrix(kNumSoundClasses, raw.cols()), Matrix(kNumSoundClasses, raw.cols())};
  std::vector<Phrase> result{{{0, raw.rows()}, none}};
  int last_speech = -1;
  for (int t = 0; t < posterior.size(); ++t) {
    if (posterior[t].empty()) continue;
    const TransitionId id = std::ranges::max(posterior[t], {}, &Weighted<TransitionId>::weight).id;
    const int pdf = to_int(family_.transitions().pdf(id));
    if (pdfs_.weights[pdf] == 0) continue;
    if (last_speech >= 0 && (t - last_speech) * family_.front_end.frame_shift() > kPhrasePause) {
      const int cut = result.back().frames.end = (last_speech + t) / 2;
      result.push_back({{cut, raw.rows()}, none});
    }
    last_speech = t;

    SoundStats& stats = result.back().stats;
    const int c = classes_[pdf];
    ++stats.counts[c];
    for (int i = 0; i < features.cols(); ++i) {
      stats.residuals(c, i) +=
          (features(t, i) - pdfs_.means(pdf, i)) / std::sqrt(pdfs_.variances(pdf, i));
    }
    for (int d = 0; d < raw.cols(); ++d) {
      stats.cepstra(c, d) += raw(t, d);
      stats.squares(c, d) += raw(t, d) * raw(t, d);
    }
  }
  return result;
}

VoicePrint PhraseAnalyser::print(const SoundStats& stats, const SoundStats& background) const {
  VoicePrint result;
  for (int c = 0; c < kNumSoundClasses; ++c) {
    const auto sum = stats.residuals.row(c);
    kResidualSpreads.observe(result, {sum.begin(), sum.end()}, stats.counts[c]);
  }

  // The cepstra, less what the background has for the same sounds, in its deviations.
  const double total =
      std::max(1.0, std::reduce(background.counts.begin(), background.counts.end(), 0.0));
  std::vector<float> departures;
  for (int d = 0; d < stats.cepstra.cols(); ++d) {
    if (follows_gain(family_.front_end, d)) continue;
    double mean = 0, square = 0, departure = 0;
    for (int c = 0; c < kNumSoundClasses; ++c) {
      mean += background.cepstra(c, d) / total;
      square += background.squares(c, d) / total;
    }
    for (int c = 0; c < kNumSoundClasses; ++c) {
      const double usual = (background.cepstra(c, d) + mean) / (background.counts[c] + 1);
      departure += stats.cepstra(c, d) - stats.counts[c] * usual;
    }
    const double variance = square - mean * mean;
    departures.push_back(variance > 1e-6 ? static_cast<float>(departure / std::sqrt(variance)) : 0);
  }
  kCepstralSpreads.observe(result, std::move(departures),
                           std::reduce(stats.counts.begin(), stats.counts.end()));
  return result;
}

}  // namespace quorum
