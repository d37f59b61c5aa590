#include "combine/tune_cnc.h"

#include <array>

#include "score/edit.h"

namespace quorum {
namespace {

/// Scores settings, and aligns again only when the systems that take part change.
class CncTrials {
 public:
  CncTrials(const Transcripts& reference, const std::vector<NetworkTable>& systems,
            const Vocabulary& vocabulary)
      : reference_(reference), systems_(systems), vocabulary_(vocabulary) {}

  UtteranceErrors errors(const CncOptions& options) {
    UtteranceErrors errors;
    for (const auto& [key, words] : reference_) {
      auto& [networks, slots] = aligned_[key];
      if (Networks now = networks_of(systems_, key, options.weights); now != networks) {
        networks = std::move(now);
        slots = align_networks(networks);
      }
      const Words chosen = without_times(consensus_words(slots, options));
      errors.push_back(edit_distance(words, vocabulary_.scored(chosen)));
    }
    return errors;
  }

 private:
  const Transcripts& reference_;
  const std::vector<NetworkTable>& systems_;
  const Vocabulary& vocabulary_;
  std::map<std::string, std::pair<Networks, JointSlots>> aligned_;
};

CncOptions tune_null_scale(CncTrials& trials, const CncOptions& start) {
  constexpr std::array kScales{0.25F, 0.35F, 0.5F, 0.7F, 1.0F, 1.4F, 2.0F, 2.8F, 4.0F};
  DoubleMatrix grid(1, kScales.size());
  for (int c = 0; c < grid.cols(); ++c) {
    grid(0, c) = total(trials.errors({start.weights, kScales[c]}));
  }
  const CncOptions best{start.weights, kScales[smoothed_minimum(grid).col]};
  return clearly_better(trials.errors(best), trials.errors(start), kMarginForGrid) ? best : start;
}

}  // namespace

Tuned<CncOptions> tune_cnc(const Transcripts& reference, const std::vector<NetworkTable>& systems,
                           const Vocabulary& vocabulary, CncOptions start,
                           const WeightSearch& search) {
  for (const NetworkTable& system : systems) {
    report_coverage(system.name, keys_missing(reference, system.networks),
                    keys_missing(system.networks, reference), reference);
  }
  start.weights = checked_weights(start.weights, std::ssize(systems));
  CncTrials trials(reference, systems, vocabulary);
  CncOptions best = tune_null_scale(trials, start);
  const SystemWeights weights =
      search_weights(best.weights, search, [&](const SystemWeights& tried) {
        return trials.errors({tried, best.null_scale});
      });
  if (weights != best.weights) best = tune_null_scale(trials, {weights, best.null_scale});
  return {best, total(trials.errors(best))};
}

}  // namespace quorum
