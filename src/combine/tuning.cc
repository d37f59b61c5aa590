#include "combine/tuning.h"

#include <numeric>

#include "base/log.h"

namespace quorum {
namespace {

std::vector<SystemWeights> single_changes(const SystemWeights& weights,
                                          const WeightSearch& search) {
  const auto num_in = std::ranges::count_if(weights, [](float weight) { return weight > 0; });
  std::vector<SystemWeights> changes;
  for (std::size_t k = 0; k < weights.size() && num_in > 1; ++k) {
    if (weights[k] == 0) continue;
    if (search.choose_subset) changes.emplace_back(weights)[k] = 0;
    if (search.tune_weights && weights[k] > 0.25F) changes.emplace_back(weights)[k] /= 2;
    if (search.tune_weights && weights[k] < 4) changes.emplace_back(weights)[k] *= 2;
  }
  return changes;
}

}  // namespace

std::int64_t total(const UtteranceErrors& errors) {
  return std::accumulate(errors.begin(), errors.end(), std::int64_t{0});
}

bool clearly_better(const UtteranceErrors& challenger, const UtteranceErrors& holder,
                    double margin) {
  double saved = 0;
  double squares = 0;
  for (std::size_t u = 0; u < holder.size(); ++u) {
    const double difference = holder[u] - challenger[u];
    saved += difference;
    squares += difference * difference;
  }
  // A few long recordings could never pass that test, so the spread is capped at what it would
  // be if errors changed independently, as many as both settings make.
  const auto cap = static_cast<double>(total(challenger) + total(holder));
  return saved > margin * std::sqrt(std::min(squares, cap));
}

GridPoint smoothed_minimum(const DoubleMatrix& errors) {
  const auto at = [&](int r, int c) {
    return errors(std::clamp(r, 0, errors.rows() - 1), std::clamp(c, 0, errors.cols() - 1));
  };
  const auto rank = [&](const GridPoint& point) {
    return std::pair(point.smoothed, std::hypot(2 * point.row + 1 - errors.rows(),
                                                2 * point.col + 1 - errors.cols()));
  };
  GridPoint best{.smoothed = std::numeric_limits<double>::infinity()};
  for (int r = 0; r < errors.rows(); ++r) {
    for (int c = 0; c < errors.cols(); ++c) {
      const auto along = [&](int row) { return at(row, c - 1) + 2 * at(row, c) + at(row, c + 1); };
      const GridPoint point{r, c, (along(r - 1) + 2 * along(r) + along(r + 1)) / 16};
      if (rank(point) < rank(best)) best = point;
    }
  }
  return best;
}

std::vector<float> grid_values(double from, double to, double step) {
  std::vector<float> values;
  for (int i = 0; from + i * step <= to + step / 1000; ++i) {
    values.push_back(static_cast<float>(from + i * step));
  }
  return values;
}

void WeightSearch::register_with(Options& options) {
  options.add("choose-subset", choose_subset,
              "Leave out systems that clearly do harm, by giving them the weight 0.");
  options.add("tune-weights", tune_weights,
              "Double or halve a system's weight where that clearly helps.");
}

SystemWeights search_weights(SystemWeights weights, const WeightSearch& search,
                             const std::function<UtteranceErrors(const SystemWeights&)>& errors) {
  if (single_changes(weights, search).empty()) return weights;
  // Two weak systems may each be harmless beside the other, so the walk goes on downhill through
  // unclear steps, and keeps only those places that clearly beat the last one kept.
  UtteranceErrors kept = errors(weights);
  std::int64_t lowest = total(kept);
  for (SystemWeights place = weights;;) {
    UtteranceErrors best;
    for (const SystemWeights& change : single_changes(place, search)) {
      UtteranceErrors tried = errors(change);
      if (total(tried) >= lowest) continue;
      lowest = total(tried);
      best = std::move(tried);
      place = change;
    }
    if (best.empty()) return weights;
    if (clearly_better(best, kept, kMarginForWeight)) {
      weights = place;
      kept = std::move(best);
    }
  }
}

void report_coverage(const std::string& name, const std::vector<std::string>& without_hypothesis,
                     const std::vector<std::string>& without_reference,
                     const Transcripts& reference) {
  if (without_hypothesis.size() == reference.size()) {
    fail("{}: none of the reference's utterances ({}) is here; is it for another set?", name,
         list_keys(without_hypothesis));
  }
  if (!without_hypothesis.empty()) {
    warn("{}: nothing for {} of {} utterances ({})", name, without_hypothesis.size(),
         reference.size(), list_keys(without_hypothesis));
  }
  if (!without_reference.empty()) {
    warn("{}: no reference for {} utterances ({}); they are not used", name,
         without_reference.size(), list_keys(without_reference));
  }
}

}  // namespace quorum
