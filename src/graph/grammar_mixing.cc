#include "graph/grammar_mixing.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "graph/grammar_walk.h"
#include "graph/numbering.h"
#include "graph/structure.h"

namespace quorum {
namespace {

/// A state of the mixture is a state of each model. When it backs off, so does the model that has
/// the longer history; or both do, if their histories are equally long.
class GrammarMixer {
 public:
  GrammarMixer(const BackoffGrammar& a, const BackoffGrammar& b, double share,
               WordId backoff_symbol)
      : a_(a), b_(b), share_(share), backoff_symbol_(backoff_symbol) {}

  Graph run() {
    result_.start = number({a_.start(), b_.start()});
    for (int state = 0; state < states_.size(); ++state) {
      add_state({high_half(states_.key(state)), low_half(states_.key(state))});
    }
    sort_arcs(result_, &Graph::Arc::input);
    return trim(result_);
  }

 private:
  struct Pair {
    int a, b;
  };
  struct Step {
    double probability;
    Pair to;
  };

  static float cost_of(double probability) { return static_cast<float>(-std::log(probability)); }
  int number(Pair pair) { return states_.number(pair_key(pair.a, pair.b)); }

  Step next(Pair from, int word) const {
    const BackoffGrammar::Step a = a_.next(from.a, word), b = b_.next(from.b, word);
    return {std::lerp(a.probability, b.probability, share_), {a.state, b.state}};
  }

  /// Adds the words that the state lists to `listed_`, and returns its step of backing off.
  BackoffGrammar::Step take_turn(const BackoffGrammar& model, int state, int depth) {
    if (model.depth(state) < depth) return {1, state};
    for (const Graph::Arc& arc : model.word_arcs(state)) listed_.push_back(arc.output);
    if (model.has_ending(state)) listed_.push_back(BackoffGrammar::kEnd);
    return model.back_off(state);
  }

  void add_state(Pair here) {
    const int depth = std::max(a_.depth(here.a), b_.depth(here.b));
    listed_.clear();
    const BackoffGrammar::Step a = take_turn(a_, here.a, depth), b = take_turn(b_, here.b, depth);
    const Pair lower{a.state, b.state};
    std::ranges::sort(listed_);
    listed_.erase(std::unique(listed_.begin(), listed_.end()), listed_.end());

    float final_cost = kInfiniteCost;
    double left_here = 1, left_lower = 1;  // For the words that are not listed.
    for (const int word : listed_) {
      const Step step = next(here, word);
      if (word == BackoffGrammar::kEnd) {
        final_cost = cost_of(step.probability);
      } else {
        result_.arcs.push_back({word, word, cost_of(step.probability), number(step.to)});
      }
      left_here -= step.probability;
      if (depth > 0) left_lower -= next(lower, word).probability;
    }
    if (depth > 0) {
      // Each unlisted word's true ratio lies between the two models' weights. That bounds the harm
      // of rounding, and of models whose probabilities do not sum to 1.
      const double weight =
          std::clamp(left_here / std::max(left_lower, 1e-9), std::min(a.probability, b.probability),
                     std::max(a.probability, b.probability));
      result_.arcs.push_back({to_int(backoff_symbol_), 0, cost_of(weight), number(lower)});
    }
    end_state(result_, final_cost);
  }

  const BackoffGrammar &a_, &b_;
  const double share_;
  const WordId backoff_symbol_;
  Numbering states_;
  std::vector<int> listed_;
  Graph result_;
};

/// A row for each word and each end of a sentence, with its probability under each model.
Ragged<double> probabilities_of(std::span<const BackoffGrammar> models,
                                const Ragged<int>& sentences) {
  Ragged<double> rows;
  std::vector<int> states(models.size());
  std::vector<double> row(models.size());
  for (int i = 0; i < sentences.size(); ++i) {
    std::ranges::transform(models, states.begin(), &BackoffGrammar::start);
    for (std::size_t place = 0; place <= sentences[i].size(); ++place) {
      const int word = place < sentences[i].size() ? sentences[i][place] : BackoffGrammar::kEnd;
      for (std::size_t m = 0; m < models.size(); ++m) {
        const BackoffGrammar::Step step = models[m].next(states[m], word);
        row[m] = step.probability;
        states[m] = step.state;
      }
      if (std::ranges::max(row) > 0) rows.add_row(row);
    }
  }
  return rows;
}

}  // namespace

BackoffGrammar::BackoffGrammar(Graph grammar) : graph_(word_acceptor(std::move(grammar))) {
  // An n-gram model has one state that does not back off, and a loop of words has two.
  int num_roots = 0;
  bool is_deterministic = true;
  for (int state = 0; state < graph_.num_states(); ++state) {
    const auto arcs = graph_.arcs[state];
    is_deterministic &= std::ranges::adjacent_find(arcs, {}, &Graph::Arc::output) == arcs.end();
    num_roots += back_off(state).state == kNoState;
  }
  if (!is_deterministic || num_roots > 2) {
    fail("only an n-gram model or a loop of words can be mixed, and this grammar is neither");
  }
}

std::span<const Graph::Arc> BackoffGrammar::word_arcs(int state) const {
  return graph_.arcs[state].subspan(back_off(state).state == kNoState ? 0 : 1);
}

bool BackoffGrammar::has_ending(int state) const { return is_final(graph_, state); }

BackoffGrammar::Step BackoffGrammar::back_off(int state) const {
  const auto arcs = graph_.arcs[state];
  if (arcs.empty() || arcs[0].output != 0) return {0, kNoState};
  return {std::exp(-double{arcs[0].cost}), arcs[0].to};
}

int BackoffGrammar::depth(int state) const {
  int steps = 0;
  while ((state = back_off(state).state) != kNoState) ++steps;
  return steps;
}

BackoffGrammar::Step BackoffGrammar::next(int state, int word) const {
  for (double weight = 1;;) {
    if (word == kEnd && has_ending(state)) {
      return {weight * std::exp(-double{graph_.final_costs[state]}), state};
    }
    if (const auto arcs = arcs_with_output(word_arcs(state), word); !arcs.empty()) {
      return {weight * std::exp(-double{arcs[0].cost}), arcs[0].to};
    }
    const Step lower = back_off(state);
    if (lower.state == kNoState) return {0, state};
    weight *= lower.probability;
    state = lower.state;
  }
}

Graph mix_grammars(const BackoffGrammar& a, const BackoffGrammar& b, double share,
                   WordId backoff_symbol) {
  return GrammarMixer(a, b, share, backoff_symbol).run();
}

MixtureFit fit_mixture(std::span<const BackoffGrammar> models, const Ragged<int>& sentences) {
  constexpr int kRounds = 100;
  const Ragged<double> rows = probabilities_of(models, sentences);
  MixtureFit fit{std::vector(models.size(), 1.0 / static_cast<double>(models.size())), 1};
  for (int round = 0; round < kRounds && rows.size() > 0; ++round) {
    std::vector<double> shares(models.size());
    double log_likelihood = 0;
    for (int i = 0; i < rows.size(); ++i) {
      const double total =
          std::inner_product(rows[i].begin(), rows[i].end(), fit.weights.begin(), 0.0);
      log_likelihood += std::log(total);
      for (std::size_t m = 0; m < models.size(); ++m) {
        shares[m] += fit.weights[m] * rows[i][m] / total / rows.size();
      }
    }
    fit = {std::move(shares), std::exp(-log_likelihood / rows.size())};
  }
  return fit;
}

}  // namespace quorum
