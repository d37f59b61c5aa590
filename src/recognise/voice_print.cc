#include "recognise/voice_print.h"

#include <cmath>

#include "transform/vector_ops.h"

namespace quorum {

void VoicePrint::add_class(std::span<const float> mean, float precision) {
  for (const float value : mean) sums_.push_back(precision * value);
  classes_.push_back({static_cast<int>(sums_.size()), precision});
}

void VoicePrint::add(const VoicePrint& other, float sign) {
  if (classes_.empty()) {
    *this = other;
    return;
  }
  add_scaled(std::span(sums_), other.sums_, sign);
  for (std::size_t c = 0; c < other.classes_.size(); ++c) {
    classes_[c].precision += sign * other.classes_[c].precision;
  }
}

// With y integrated out, evidence of precision p and sum s in d dimensions has a log-likelihood of
// ½·|s|² / (1 + p) − ½·d·log(1 + p), plus terms that do not depend on the grouping.
double same_voice_score(const VoicePrint& a, const VoicePrint& b) {
  double score = 0;
  int begin = 0;
  for (std::size_t c = 0; c < a.classes_.size(); ++c) {
    const int end = a.classes_[c].end;
    const float p = 1 + a.classes_[c].precision, q = 1 + b.classes_[c].precision, both = p + q - 1;
    float aa = 0, bb = 0, ab = 0;
    for (int i = begin; i < end; ++i) {
      aa += a.sums_[i] * a.sums_[i];
      bb += b.sums_[i] * b.sums_[i];
      ab += a.sums_[i] * b.sums_[i];
    }
    score += (aa + 2.0 * ab + bb) / both - aa / p - bb / q;
    score += static_cast<double>(end - begin) * std::log(p * q / both);
    begin = end;
  }
  return score / 2;
}

double VoicePrint::weight() const {
  double sum = 0;
  for (const Class& entry : classes_) sum += entry.precision;
  return classes_.empty() ? 0 : sum / static_cast<double>(classes_.size());
}

}  // namespace quorum
