#include "criterion/rival.h"

#include <algorithm>
#include <cmath>

#include "lattice/word_split.h"

namespace quorum {
namespace {

/// The log-probability of one path.
Term path_term(const Lattice& lattice, const Contest::Entrant& path) {
  std::vector<double> weights(lattice.arcs.values().size());
  for (const int arc : path.arcs) weights[arc] = 1;
  return {-path.cost, {{&lattice, std::move(weights)}}};
}

}  // namespace

Contest hold_contest(const Lattice& lattice, const Words& words, Scales scales) {
  const WordSplit split = split_by_words(lattice, words);
  struct Arrival {
    double cost = kInfiniteCost;
    int from = 0, origin = 0;
  };
  std::vector<Arrival> best(split.lattice.num_states());
  Arrival own, rival;
  best[0].cost = 0;
  for (int a = 0, state = 0; state < split.lattice.num_states(); ++state) {
    for (const Lattice::Arc& arc : split.lattice.arcs[state]) {
      const Arrival next{best[state].cost + scales.cost(arc), state, split.origins[a++]};
      Arrival& end = next.origin == WordSplit::kMatch ? own : rival;
      Arrival& known = next.origin >= 0 ? best[arc.to] : end;
      if (next.cost < known.cost) known = next;
    }
  }
  if (!std::isfinite(std::min(own.cost, rival.cost))) {
    fail_utterance("no path of the lattice has a finite cost");
  }

  const auto trace_back = [&](const Arrival& end) {
    Contest::Entrant path{end.cost};
    for (int state = end.from; state != 0; state = best[state].from) {
      path.arcs.push_back(best[state].origin);
    }
    return path;
  };
  return {trace_back(own), trace_back(rival)};
}

double rival_threshold(std::vector<double> margins, double quantile) {
  std::erase_if(margins, [](double margin) { return margin < 0 || !std::isfinite(margin); });
  const auto count = std::lround(quantile * static_cast<double>(margins.size()));
  if (count == 0) return 0;
  std::ranges::sort(margins);
  // Clear of any margin, so that rounding cannot move a sentence across it.
  if (count == std::ssize(margins)) return margins.back() + 1;
  return (margins[count - 1] + margins[count]) / 2;
}

Term Rival::merit(const ScoredUtterance& utterance, const Transcript& transcript,
                  float /*boost*/) const {
  const Lattice& lattice = utterance.denominator;
  const Contest contest = hold_contest(lattice, transcript.words, scales_);
  if (contest.margin() >= threshold_) return path_term(lattice, {.cost = 0});

  Term term = std::isfinite(contest.own.cost)
                  ? path_term(lattice, contest.own)
                  : path_term(transcript.lattice,
                              hold_contest(transcript.lattice, transcript.words, scales_).own);
  term.add(-1, path_term(lattice, contest.rival));
  term.value -= threshold_;
  return term;
}

}  // namespace quorum
