#pragma once

#include <optional>
#include <string>

#include "graph/ngram_model.h"
#include "io/symbol_table.h"

namespace quorum {

/// Reads a language model in ARPA format. N-grams with a word outside `words` are left out, as are
/// those that no sentence can hold, such as `<s> <s>`. The model's `<unk>` or `<UNK>` becomes
/// `unknown_word`, or is left out too if there is none.
NgramModel read_arpa(const std::string& name, const SymbolTable& words,
                     std::optional<WordId> unknown_word);

}  // namespace quorum
