#include "lattice/lm_rescore.h"

#include "base/log_math.h"
#include "graph/arpa.h"
#include "graph/grammar_walk.h"
#include "lattice/builder.h"

namespace quorum {
namespace {

/// `next(history, word)` is a step of the language model, whose first step is `start`.
template <class Next>
Lattice add_word_costs(const Lattice& lattice, NgramModel::Step start, Next next, float scale) {
  if (lattice.empty()) fail_utterance("the lattice is empty");
  const int last = lattice.num_states() - 1;
  Numbering states;  // A state of the lattice, and a history.
  const int end = states.number(pair_key(last, Numbering::kAbsent));
  const int first = states.number(pair_key(0, start.history));

  LatticeBuilder builder;
  const auto add_arc = [&](int from, int history, const Lattice::Arc& arc) {
    NgramModel::Step step =
        arc.word == kNoWord ? NgramModel::Step{0, history} : next(history, arc.word);
    if (from == first) step.cost += start.cost;
    if (arc.to == last && step.cost != kInfiniteCost) {
      step = {step.cost + next(step.history, NgramModel::kEnd).cost, Numbering::kAbsent};
    }
    if (step.cost == kInfiniteCost) return;
    builder.add_arc(from, states.number(pair_key(arc.to, step.history)), arc.word,
                    arc.graph_cost + scale * step.cost, arc.acoustic_cost, lattice.alignment(arc));
  };
  if (last == 0) add_arc(first, start.history, {.to = last});  // The empty sentence still ends.
  for (int state = first; state < states.size(); ++state) {
    const std::uint64_t key = states.key(state);
    for (const Lattice::Arc& arc : lattice.arcs[high_half(key)]) add_arc(state, low_half(key), arc);
  }
  Lattice result = builder.build(first, end);
  if (result.empty()) fail_utterance("the language model allows no path of the lattice");
  return result;
}

WordId unknown_word_of(const SymbolTable& words) {
  return WordId{words.find("<unk>").value_or(words.find("<UNK>").value_or(words.size()))};
}

}  // namespace

Lattice add_grammar_costs(const Lattice& lattice, const Graph& acceptor, float scale) {
  GrammarWalk walk(acceptor);
  const auto next = [&](int history, WordId word) { return walk.next(history, word); };
  return add_word_costs(lattice, walk.start(), next, scale);
}

LanguageModelSwap::LanguageModelSwap(const SymbolTable& words, const std::string& old_arpa,
                                     const std::string& new_arpa)
    : unknown_word_(unknown_word_of(words)),
      old_acceptor_(word_acceptor(read_arpa(old_arpa, words, unknown_word_).to_grammar(kNoWord))),
      new_model_(read_arpa(new_arpa, words, unknown_word_)) {
  if (old_acceptor_.num_states() == 0) fail("{}: every sentence has probability zero", old_arpa);
}

Lattice LanguageModelSwap::apply(const Lattice& lattice) const {
  const auto next = [&](int history, WordId word) {
    return new_model_.next(history, new_model_.has(word) ? word : unknown_word_);
  };
  return add_word_costs(add_grammar_costs(lattice, old_acceptor_, -1), new_model_.start(), next, 1);
}

}  // namespace quorum
