// Every criterion's formula, written out over lists of paths.
#pragma once

#include <map>

#include "criterion/problem.h"
#include "hmm/alignment.h"

namespace quorum::test {

/// It takes only paths and graph costs from the lattices, so it follows the problem's scores.
class BruteForce {
 public:
  BruteForce(const Problem& problem, CriterionOptions options)
      : problem_(problem), utterance_(problem.utterance), options_(std::move(options)) {}

  double objective() const {
    const double alpha = utterance_.bases.empty() ? 0 : options_.alpha;
    double sum = (1 + alpha) * plain(utterance_.reference, 0);
    for (const Transcript& base : utterance_.bases) {
      sum -= alpha / std::ssize(utterance_.bases) * plain(base, options_.base_boost);
    }
    return sum;
  }

  /// The log-probability of the best path that has the words, or that has others.
  double best(const Lattice& lattice, const Words& words, bool has_them) const {
    double highest = kLogZero;
    for (const ListedPath& path : paths(lattice)) {
      if ((path.words == words) == has_them) highest = std::max(highest, log_probability(path));
    }
    return highest;
  }

 private:
  using Name = CriterionOptions::Name;

  struct Span {
    int label, begin, end;
  };

  const std::vector<ListedPath>& paths(const Lattice& lattice) const {
    if (!paths_.contains(&lattice)) paths_[&lattice] = all_paths(lattice);
    return paths_[&lattice];
  }

  double plain(const Transcript& truth, double b1) const {
    if (options_.name == Name::kMmi) {
      return std::log(total(truth.lattice, b1) / total(utterance_.denominator, -options_.boost));
    }
    if (options_.name == Name::kCorrective) return hinge(truth, 0);
    if (options_.name == Name::kRival) return hinge(truth, options_.rival_threshold);
    double sum = 0;
    for (const ListedPath& path : paths(utterance_.denominator)) {
      sum += std::exp(log_probability(path)) * accuracy(path, truth);
    }
    return sum / total(utterance_.denominator, 0);
  }

  double hinge(const Transcript& truth, double threshold) const {
    const double own = best(utterance_.denominator, truth.words, true);
    const double rival = best(utterance_.denominator, truth.words, false);
    if (own == kLogZero) return best(truth.lattice, truth.words, true) - rival - threshold;
    return std::min(own - rival - threshold, 0.0);
  }

  double total(const Lattice& lattice, double boost) const {
    double sum = 0;
    for (const ListedPath& path : paths(lattice)) {
      const double bonus = boost == 0 ? 0 : boost * accuracy(path, utterance_.reference);
      sum += std::exp(log_probability(path) + bonus);
    }
    return sum;
  }

  double log_probability(const ListedPath& path) const {
    double log_likelihood = 0;
    for (int t = 0; const TransitionId id : path.alignment) {
      log_likelihood += problem_.scores(t++, to_int(problem_.transitions().pdf(id)));
    }
    return options_.scales.acoustic * log_likelihood - options_.scales.graph * path.graph_cost;
  }

  double accuracy(const ListedPath& path, const Transcript& truth) const {
    const auto [known, is_new] = accuracies_.try_emplace({&path, &truth});
    double& sum = known->second;
    if (!is_new) return sum;
    if (options_.name == Name::kMce) {
      sum = path.words == truth.words ? 1 : 0;
    } else if (options_.name == Name::kMwe || options_.name == Name::kMpe) {
      const std::vector<Span> right = units(truth.alignment, truth.words);
      for (const Span& q : units(path.alignment, path.words)) sum += unit_reward(q, right);
    } else {
      for (int t = 0; const TransitionId id : path.alignment)
        sum += reward(id, truth.alignment[t++]);
    }
    return sum;
  }

  std::vector<Span> units(const Alignment& alignment, const Words& words) const {
    std::vector<Span> spans;
    bool within_word = false;
    for (const auto [phone, begin, end] : split_into_phones(problem_.transitions(), alignment)) {
      if (phone == Problem::kSilence) continue;
      if (options_.name == Name::kMpe) {
        spans.push_back({to_int(phone), begin, end});
      } else if (within_word) {
        spans.back().end = end;
      } else {
        spans.push_back({to_int(words.at(spans.size())), begin, end});
      }
      within_word = phone == Problem::kFirstOfTwo;
    }
    return spans;
  }

  static double unit_reward(const Span& q, const std::vector<Span>& right) {
    double highest = -1;
    for (const Span& z : right) {
      double e = 0;
      for (int t = z.begin; t < z.end; ++t) {
        if (q.begin <= t && t < q.end) e += 1.0 / (z.end - z.begin);
      }
      highest = std::max(highest, q.label == z.label ? -1 + 2 * e : -1 + e);
    }
    return highest;
  }

  double reward(TransitionId id, TransitionId right) const {
    const Transitions& model = problem_.transitions();
    if (options_.name == Name::kMd) {
      return -problem_.divergences(to_int(model.pdf(right)), to_int(model.pdf(id)));
    }
    const bool silent = model.phone(id) == Problem::kSilence;
    const bool same_phone = model.phone(id) == model.phone(right);
    if (options_.name == Name::kMmi) {
      if (same_phone) return 1;
      return silent ? 1 - options_.silence_error : 0;
    }
    if (silent) return options_.one_silence_class && same_phone;
    return options_.name == Name::kMpfe ? same_phone : model.pdf(id) == model.pdf(right);
  }

  const Problem& problem_;
  const ScoredUtterance& utterance_;
  CriterionOptions options_;
  mutable std::map<const Lattice*, std::vector<ListedPath>> paths_;
  mutable std::map<std::pair<const ListedPath*, const Transcript*>, double> accuracies_;
};

}  // namespace quorum::test
