// Teaching a grammar the language of some plain texts.
#pragma once

#include <span>
#include <string>

#include "base/options.h"
#include "graph/graph.h"
#include "graph/written_text.h"

namespace quorum {

struct TextMixingOptions {
  int order = 3;
  double weight = 0.5;
  std::string dev;
  std::string language = "en";

  void register_with(Options& options);
};

/// Trains an n-gram model on each text, and interpolates those with `grammar`. Words outside
/// `words` are left out, with a warning.
Graph mix_in_texts(Graph grammar, std::span<const WrittenText> texts, const SymbolTable& words,
                   const TextMixingOptions& options);

}  // namespace quorum
