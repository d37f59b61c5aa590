// Turning a system's confidences into probabilities of being right.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "text/ctm.h"

namespace quorum {

/// c becomes sigmoid(low log c - high log(1 - c) + bias). Neither slope is negative, so the order
/// of confidences is kept. The default changes nothing. The two ends have slopes of their own
/// because lattice posteriors crowd at 1.
struct Calibration {
  double low = 1, high = 1, bias = 0;

  double operator()(double confidence) const;

  static Calibration read(const std::string& name);
  void write(const std::string& name) const;
};

struct JudgedWord {
  double confidence;
  bool correct;
};

/// Each scored word of the CTM that has a reference, and whether it matches that.
std::vector<JudgedWord> judge_words(const Transcripts& reference, const Ctm& ctm,
                                    const Vocabulary& vocabulary);

/// By maximum likelihood, with a weak pull towards the default that keeps the fit finite.
Calibration fit_calibration(std::span<const JudgedWord> words);

/// NIST's measure: 1 for certainty that is never wrong, 0 for giving every word the mean accuracy,
/// and negative for worse. Some words must be right and some wrong.
double normalised_cross_entropy(std::span<const JudgedWord> words,
                                const Calibration& calibration = {});

}  // namespace quorum
