// Changing the language model of a lattice. States are split until each has one history, so every
// path keeps its words, its frames and its acoustic cost, and a determinised lattice stays so.
#pragma once

#include <string>

#include "graph/graph.h"
#include "graph/ngram_model.h"
#include "io/symbol_table.h"
#include "lattice/lattice.h"

namespace quorum {

/// Adds `scale` times the cost of each path's words to its graph cost. `acceptor` comes from
/// word_acceptor(). Paths that it lacks are removed; UtteranceError is thrown if none is left.
Lattice add_grammar_costs(const Lattice& lattice, const Graph& acceptor, float scale);

/// Swaps the costs of one ARPA model for those of another.
class LanguageModelSwap {
 public:
  LanguageModelSwap(const SymbolTable& words, const std::string& old_arpa,
                    const std::string& new_arpa);

  /// The old costs are taken out as its grammar charged them, and the new ones put in with exact
  /// back-off. A word that the new model lacks is its <unk>, or failing that is impossible.
  Lattice apply(const Lattice& lattice) const;

 private:
  WordId unknown_word_;
  Graph old_acceptor_;
  NgramModel new_model_;
};

}  // namespace quorum
