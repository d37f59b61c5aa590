#include "gmm/gather.h"

#include <optional>

#include "gmm/accumulator.h"
#include "hmm/alignment.h"
#include "io/table.h"

namespace quorum {
namespace {

/// Unlike to_frame_weights, this keeps an entry for each transition.
FrameWeights uncancelled_weights(const Posterior& posterior, const Transitions& transitions) {
  FrameWeights weights;
  weights.reserve(posterior.size(), posterior.values().size());
  for (int t = 0; t < posterior.size(); ++t) {
    for (const auto [id, weight] : posterior[t]) {
      transitions.check(id);
      weights.push_back({transitions.pdf(id), weight});
    }
    weights.end_row();
  }
  return weights;
}

}  // namespace

GmmStats gather_from_alignments(const GmmModel& model, const std::string& features,
                                const std::string& alignments, Batch& batch) {
  struct Utterance {
    Matrix features;
    FrameWeights weights;
    Alignment alignment;
  };
  TableReader<Matrix> reader(features);
  TableLookup<Alignment> lookup(alignments);
  Accumulator accumulator(model, batch.num_threads());
  std::vector<double> counts(model.transitions.num_ids() + 1);
  // Half the threads read. More would only move the frames between the caches of the cores.
  batch.run_on((batch.num_threads() + 1) / 2, reader,
               [&](const std::string& key, Matrix frames) {
                 Alignment alignment = lookup.take(key);
                 split_into_phones(model.transitions,
                                   alignment);  // Refuses those of another model.
                 check_features(frames, static_cast<int>(alignment.size()), model.dim());
                 return Utterance{std::move(frames), to_frame_weights(alignment, model.transitions),
                                  std::move(alignment)};
               },
               [&](const std::string&, const Utterance& utterance) {
                 accumulator.add(utterance.features, utterance.weights);
                 for (const TransitionId id : utterance.alignment) ++counts[to_int(id)];
               });
  lookup.finish();
  batch.finish();
  GmmStats stats = accumulator.take_positive();
  stats.transition_counts = std::move(counts);
  return stats;
}

SignedGmmStats gather_from_posteriors(const GmmModel& model, const std::string& features,
                                      const std::string& posteriors, Batch& batch,
                                      const std::string& summed_features) {
  struct Utterance {
    Matrix scored, summed;
    Posterior posterior;
    FrameWeights weights;
  };
  TableReader<Matrix> reader(features);
  TableLookup<Posterior> lookup(posteriors);
  std::optional<TableLookup<Matrix>> summed_lookup;
  if (!summed_features.empty()) summed_lookup.emplace(summed_features);

  const auto prepare = [&](const std::string& key, Matrix frames) {
    Utterance utterance{.scored = std::move(frames), .posterior = lookup.take(key)};
    check_features(utterance.scored, utterance.posterior.size(), model.dim());
    if (summed_lookup) {
      utterance.summed = summed_lookup->take(key);
      check_features(utterance.summed, utterance.posterior.size(), utterance.summed.cols());
    }
    utterance.weights = uncancelled_weights(utterance.posterior, model.transitions);
    return utterance;
  };

  std::optional<Accumulator> accumulator;  // The first utterance gives the summed dimension.
  int summed_dim = 0;
  std::vector<double> positive_counts(model.transitions.num_ids() + 1);
  std::vector<double> negative_counts = positive_counts;
  batch.run(reader, prepare, [&](const std::string& key, const Utterance& utterance) {
    if (!accumulator) {
      summed_dim = utterance.summed.cols();
      accumulator.emplace(model, batch.num_threads(), summed_dim);
    }
    if (!summed_lookup) {
      accumulator->add(utterance.scored, utterance.weights);
    } else if (utterance.summed.cols() == summed_dim) {
      accumulator->add(utterance.scored, utterance.summed, utterance.weights);
    } else {
      fail("{}: {} has dimension {}, but those before it {}", summed_lookup->name(), key,
           utterance.summed.cols(), summed_dim);
    }
    for (const auto [id, weight] : utterance.posterior.values()) {
      (weight < 0 ? negative_counts : positive_counts)[to_int(id)] += std::abs(weight);
    }
  });
  lookup.finish();
  if (summed_lookup) summed_lookup->finish();
  batch.finish();

  if (!accumulator) accumulator.emplace(model, 1);
  SignedGmmStats stats{accumulator->take_positive(), accumulator->take_negative()};
  stats.positive.transition_counts = std::move(positive_counts);
  stats.negative.transition_counts = std::move(negative_counts);
  return stats;
}

GmmStats SignedGmmStats::net() && {
  positive.add(negative, -1);
  return std::move(positive);
}

}  // namespace quorum
