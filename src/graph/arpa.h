#pragma once

#include <functional>
#include <optional>
#include <string>

#include "graph/ngram_model.h"
#include "io/input.h"
#include "io/symbol_table.h"

namespace quorum {

/// Reads a language model in ARPA format. N-grams with a word outside `words` are left out, as are
/// those that no sentence can hold, such as `<s> <s>`. The model's `<unk>` or `<UNK>` becomes
/// `unknown_word`, or is left out too if there is none.
NgramModel read_arpa(const std::string& name, const SymbolTable& words,
                     std::optional<WordId> unknown_word);

/// The number of one of a model's words, or nothing if it is to be left out.
using WordLookup = std::function<std::optional<int>(std::string_view)>;

/// The same, for a caller who numbers the words as they come. `<unk>` is left out.
NgramModel read_arpa(Input input, const WordLookup& find_word);

}  // namespace quorum
