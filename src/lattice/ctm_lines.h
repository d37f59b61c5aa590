#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/symbol_table.h"
#include "lattice/mbr.h"

namespace quorum {

struct CtmStyle {
  double frame_shift = 0.01;
  int confidence_digits = 2;
  const SymbolTable* symbols = nullptr;  ///< Without it, words are numbers.
};

/// A line `key channel begin duration word confidence` for each word, `offset` seconds later.
std::string ctm_lines(std::string_view key, std::span<const DecodedWord> words,
                      const CtmStyle& style, double offset = 0, int channel = 1);

}  // namespace quorum
