#include "score/significance.h"

#include <numbers>

#include "base/random.h"

namespace quorum {
namespace {

Interval central_interval(std::vector<double> values, double level) {
  std::ranges::sort(values);
  const auto outside = std::lround((1 - level) / 2 * (values.size() - 1));
  return {values[outside], values[values.size() - 1 - outside]};
}

}  // namespace

std::vector<int> errors_by_place(const Words& reference, const Words& hypothesis) {
  std::vector<int> errors(2 * reference.size() + 1);
  int gap = 0;
  for (const auto [truth, said] : align_words(reference, hypothesis, EditCosts::kSclite)) {
    if (truth == Link::kGap) {
      ++errors[gap];
    } else {
      errors[gap + 1] = said == Link::kGap || reference[truth] != hypothesis[said];
      gap += 2;
    }
  }
  return errors;
}

std::vector<int> errors_by_place(const WordNetwork& reference, const WordAlignment& alignment) {
  std::vector<int> errors(2 * reference.num_places() + 1);
  const std::vector<int> places = places_in_reference(reference, alignment);
  for (std::size_t w = 0; w < places.size(); ++w) {
    errors[places[w]] += alignment[w].verdict != Verdict::kCorrect;
  }
  return errors;
}

void BootstrapOptions::register_with(Options& options) {
  options.add("samples", samples, "How many times the bootstrap redraws the set.",
              between(100, 1e7));
  options.add("seed", seed, "Seeds the bootstrap.");
  options.add("level", level, "The coverage of the intervals.", between(0.5, 0.9999));
}

BootstrapIntervals paired_bootstrap(const Score& a, const Score& b,
                                    const BootstrapOptions& options) {
  struct Counts {
    double words = 0, a = 0, b = 0;
  };
  QUORUM_ASSERT(a.utterances.size() == b.utterances.size());
  std::vector<Counts> utterances(a.utterances.size());
  for (std::size_t u = 0; u < utterances.size(); ++u) {
    utterances[u].words = a.utterances[u].value.words;
    utterances[u].a = a.utterances[u].value.errors();
    utterances[u].b = b.utterances[u].value.errors();
  }

  Random random(options.seed);
  std::vector<double> rates_a;
  std::vector<double> rates_b;
  std::vector<double> differences;
  for (int sample = 0; sample < options.samples; ++sample) {
    Counts sum;
    for (std::size_t u = 0; u < utterances.size(); ++u) {
      const Counts& drawn = utterances[random.below(utterances.size())];
      sum = {sum.words + drawn.words, sum.a + drawn.a, sum.b + drawn.b};
    }
    const double words = std::max(sum.words, 1.0);
    rates_a.push_back(100 * sum.a / words);
    rates_b.push_back(100 * sum.b / words);
    differences.push_back(100 * (sum.b - sum.a) / words);
  }
  return {central_interval(std::move(rates_a), options.level),
          central_interval(std::move(rates_b), options.level),
          central_interval(std::move(differences), options.level)};
}

MatchedPairs matched_pair_test(const Transcripts& reference, const Transcripts& a,
                               const Transcripts& b) {
  ErrorPlaces errors_a;
  ErrorPlaces errors_b;
  for (const auto& [key, words] : reference) {
    errors_a.push_back(errors_by_place(words, words_of(a, key)));
    errors_b.push_back(errors_by_place(words, words_of(b, key)));
  }
  return matched_pair_test(errors_a, errors_b);
}

MatchedPairs matched_pair_test(const ErrorPlaces& a, const ErrorPlaces& b) {
  constexpr int kBoundaryWords = 2;
  std::vector<double> differences;
  for (std::size_t u = 0; u < a.size(); ++u) {
    const std::vector<int>&errors_a = a[u], &errors_b = b[u];
    int right_words = kBoundaryWords;
    for (std::size_t place = 0; place < errors_a.size(); ++place) {
      if (errors_a[place] + errors_b[place] == 0) {
        right_words += place % 2;
        continue;
      }
      if (right_words >= kBoundaryWords) differences.push_back(0);
      differences.back() += errors_b[place] - errors_a[place];
      right_words = 0;
    }
  }

  MatchedPairs test{.segments = static_cast<int>(differences.size())};
  const double n = test.segments;
  double mean = 0;
  double squares = 0;
  for (const double difference : differences) mean += difference;
  if (n < 2 || mean == 0) return test;
  mean /= n;
  for (const double difference : differences) squares += std::pow(difference - mean, 2);
  // Equal differences have no spread to go by, and get the variance of random signs.
  const double variance = squares > 0 ? squares / (n - 1) : mean * mean;
  test.z = mean / std::sqrt(variance / n);
  test.p = std::erfc(std::abs(test.z) / std::numbers::sqrt2);
  return test;
}

double wer_between(const Transcripts& reference, const Transcripts& a, const Transcripts& b) {
  double edits = 0;
  double words = 0;
  for (const auto& [key, truth] : reference) {
    edits += edit_distance(words_of(a, key), words_of(b, key));
    words += (words_of(a, key).size() + words_of(b, key).size()) / 2.0;
  }
  return words > 0 ? 100 * edits / words : 0;
}

}  // namespace quorum
