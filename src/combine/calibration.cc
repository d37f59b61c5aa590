#include "combine/calibration.h"

#include <array>
#include <cmath>

#include "base/linalg.h"
#include "combine/tuning.h"
#include "io/output.h"
#include "io/text_reader.h"
#include "score/edit.h"

namespace quorum {
namespace {

constexpr std::string_view kCalibrationMark = "quorum-calibration";
constexpr int kCalibrationVersion = 1;
constexpr double kLeastDoubt = 0.001;  // A CTM's 0 and 1 are rounded, not certain.
constexpr double kPriorWeight = 0.5;

using Parameters = std::array<double, 3>;
constexpr Parameters kUnchanged{1, 1, 0};

Parameters features_of(double confidence) {
  const double c = std::clamp(confidence, kLeastDoubt, 1 - kLeastDoubt);
  return {std::log(c), -std::log1p(-c), 1};
}

double log_odds(const Parameters& w, const Parameters& x) {
  return w[0] * x[0] + w[1] * x[1] + w[2] * x[2];
}

double logistic(double z) { return 1 / (1 + std::exp(-z)); }

double cross_entropy(std::span<const JudgedWord> words, const Parameters& w) {
  double sum = 0;
  for (const JudgedWord& word : words) {
    const double z = (word.correct ? -1 : 1) * log_odds(w, features_of(word.confidence));
    sum += std::max(z, 0.0) + std::log1p(std::exp(-std::abs(z)));
  }
  return sum;
}

double fitting_loss(std::span<const JudgedWord> words, const Parameters& w) {
  double loss = cross_entropy(words, w);
  for (int i = 0; i < 3; ++i) loss += kPriorWeight / 2 * std::pow(w[i] - kUnchanged[i], 2);
  return loss;
}

/// Newton's step over the parameters whose `free` is 1.
Parameters newton_step(std::span<const JudgedWord> words, const Parameters& w,
                       const Parameters& free) {
  Parameters gradient{};
  DoubleMatrix hessian(3, 3);
  for (int i = 0; i < 3; ++i) {
    gradient[i] = free[i] * kPriorWeight * (w[i] - kUnchanged[i]);
    hessian(i, i) = kPriorWeight;
  }
  for (const JudgedWord& word : words) {
    const Parameters x = features_of(word.confidence);
    const double p = logistic(log_odds(w, x));
    for (int i = 0; i < 3; ++i) {
      gradient[i] += free[i] * (p - word.correct) * x[i];
      for (int j = 0; j < 3; ++j) hessian(i, j) += free[i] * free[j] * p * (1 - p) * x[i] * x[j];
    }
  }
  const std::optional<DoubleMatrix> inverted = inverse(hessian);
  QUORUM_ASSERT(inverted.has_value());
  Parameters step{};
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) step[i] -= free[i] * (*inverted)(i, j) * gradient[j];
  }
  return step;
}

Parameters fit_free_parameters(std::span<const JudgedWord> words, const Parameters& free) {
  Parameters w{};
  double loss = fitting_loss(words, w);
  for (double gain = 1; gain > 1e-10 * loss;) {
    const Parameters step = newton_step(words, w, free);
    gain = 0;
    for (double size = 1; size > 1e-4 && gain <= 0; size /= 2) {
      const Parameters tried{w[0] + size * step[0], w[1] + size * step[1], w[2] + size * step[2]};
      gain = loss - fitting_loss(words, tried);
      if (gain <= 0) continue;
      w = tried;
      loss -= gain;
    }
  }
  return w;
}

}  // namespace

double Calibration::operator()(double confidence) const {
  return logistic(log_odds({low, high, bias}, features_of(confidence)));
}

Calibration Calibration::read(const std::string& name) {
  TextReader reader(name);
  if (!reader.next() || reader.words()[0] != kCalibrationMark) {
    fail("{}: not a calibration; fit-confidence writes one", name);
  }
  if (const int version = reader.number<int>(1, "a version"); version != kCalibrationVersion) {
    reader.reject("version {}, but this program reads version {}", version, kCalibrationVersion);
  }
  const auto field = [&](std::string_view label, double least) {
    if (!reader.next()) fail("{}: '{}' is missing; is the file truncated?", name, label);
    if (reader.words()[0] != label) reader.reject("expected '{}'", label);
    const auto value = reader.number<double>(1, "a number");
    if (!(value >= least && value <= 1e6)) reader.reject("{} {} is out of range", label, value);
    return value;
  };
  const Calibration calibration{field("low", 0), field("high", 0), field("bias", -1e6)};
  if (reader.next()) reader.reject("expected the end of the file");
  return calibration;
}

void Calibration::write(const std::string& name) const {
  write_text(name, fmt::format("{} {}\nlow {:.7g}\nhigh {:.7g}\nbias {:.7g}\n", kCalibrationMark,
                               kCalibrationVersion, low, high, bias));
}

std::vector<JudgedWord> judge_words(const Transcripts& reference, const Ctm& ctm,
                                    const Vocabulary& vocabulary) {
  report_coverage(ctm.name, keys_missing(reference, ctm.tracks),
                  keys_missing(ctm.tracks, reference), reference);
  std::vector<JudgedWord> judged;
  for (const auto& [key, truth] : reference) {
    TimedWords words = ctm.words(key);
    std::erase_if(words, [&](const TimedWord& w) { return vocabulary.scored({w.word}).empty(); });
    for (const auto [place, said] : align_words(truth, without_times(words), EditCosts::kSclite)) {
      if (said == Link::kGap) continue;
      judged.push_back(
          {words[said].confidence, place != Link::kGap && truth[place] == words[said].word});
    }
  }
  return judged;
}

Calibration fit_calibration(std::span<const JudgedWord> words) {
  // The loss is convex, so its minimum within the bounds is the best of those that hold some
  // slopes at 0 and leave the others non-negative.
  Parameters best = kUnchanged;
  for (const Parameters& free : {Parameters{1, 1, 1}, {0, 1, 1}, {1, 0, 1}, {0, 0, 1}}) {
    const Parameters w = fit_free_parameters(words, free);
    if (w[0] >= 0 && w[1] >= 0 && fitting_loss(words, w) < fitting_loss(words, best)) best = w;
  }
  return {best[0], best[1], best[2]};
}

double normalised_cross_entropy(std::span<const JudgedWord> words, const Calibration& calibration) {
  const double right = std::ranges::count_if(words, &JudgedWord::correct);
  const double prior = cross_entropy(words, {0, 0, std::log(right / (words.size() - right))});
  return 1 - cross_entropy(words, {calibration.low, calibration.high, calibration.bias}) / prior;
}

}  // namespace quorum
