// Grammars for words that no language model was trained on.
#pragma once

#include <span>
#include <vector>

#include "base/ids.h"
#include "graph/graph.h"

namespace quorum {

/// Exactly these phrases, each as likely as it is frequent in the list, or silence. With `repeat`,
/// any number of them in a row; `backoff_symbol` parts them, which keeps LG determinisable.
Graph phrase_grammar(const Ragged<int>& phrases, bool repeat, WordId backoff_symbol);

/// The words that some arc of the grammar puts out, in rising order.
std::vector<int> words_of_grammar(const Graph& grammar);

/// Gives each of `words` at least this probability in the states where any word may come: the
/// unigram state of an n-gram model, a loop of words, or the start of repeated phrases. The other
/// words there give way in proportion. Returns false if the grammar has no such state.
bool admit_words(Graph& grammar, std::span<const int> words, double probability);

}  // namespace quorum
