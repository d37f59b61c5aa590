#include "criterion/rival.h"

#include <algorithm>
#include <cmath>

#include "lattice/word_split.h"

namespace quorum {
namespace {

/// The log-probability of one path.
Term path_term(const Lattice& lattice, const RivalPair::Path& path) {
  std::vector<double> weights(lattice.arcs.values().size());
  for (const int arc : path.arcs) weights[arc] = 1;
  return {-path.cost, {{&lattice, std::move(weights)}}};
}

}  // namespace

RivalPair find_rival(const Lattice& lattice, const Words& words, Scales scales) {
  const WordSplit split = split_by_words(lattice, words);
  struct Backpointer {
    double cost = kInfiniteCost;
    int from = 0, origin = 0;
  };
  std::vector<Backpointer> best(split.lattice.num_states());
  Backpointer correct, rival;
  best[0].cost = 0;
  for (int a = 0, state = 0; state < split.lattice.num_states(); ++state) {
    for (const Lattice::Arc& arc : split.lattice.arcs[state]) {
      const Backpointer next{best[state].cost + scales.cost(arc), state, split.origins[a++]};
      Backpointer& end = next.origin == WordSplit::kMatch ? correct : rival;
      Backpointer& known = next.origin >= 0 ? best[arc.to] : end;
      if (next.cost < known.cost) known = next;
    }
  }
  if (!std::isfinite(std::min(correct.cost, rival.cost))) {
    fail_utterance("no path of the lattice has a finite cost");
  }

  const auto trace_back = [&](const Backpointer& end) {
    RivalPair::Path path{end.cost};
    for (int state = end.from; state != 0; state = best[state].from) {
      path.arcs.push_back(best[state].origin);
    }
    return path;
  };
  return {trace_back(correct), trace_back(rival)};
}

double rival_threshold(std::vector<double> margins, double quantile) {
  std::erase_if(margins, [](double margin) { return margin < 0 || !std::isfinite(margin); });
  const auto count = std::lround(quantile * static_cast<double>(margins.size()));
  if (count == 0) return 0;
  std::ranges::sort(margins);
  // Midway between two margins, so that rounding cannot move a sentence across it.
  if (count == std::ssize(margins)) return margins.back() + 1;
  return (margins[count - 1] + margins[count]) / 2;
}

Term Rival::transcript_term(const ScoredUtterance& utterance, const Transcript& transcript,
                            float /*boost*/) const {
  const Lattice& lattice = utterance.denominator;
  const RivalPair paths = find_rival(lattice, transcript.words, scales_);
  if (paths.margin() >= threshold_) return path_term(lattice, {.cost = 0});

  Term term = std::isfinite(paths.correct.cost)
                  ? path_term(lattice, paths.correct)
                  : path_term(transcript.lattice,
                              find_rival(transcript.lattice, transcript.words, scales_).correct);
  term.add(-1, path_term(lattice, paths.rival));
  term.value -= threshold_;
  return term;
}

}  // namespace quorum
