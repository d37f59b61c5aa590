#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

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

/// The timed words with a kNoWord for each gap before, between and after them. A gap's confidence
/// is the posterior that no word is in it.
std::vector<DecodedWord> with_gaps(const MbrResult& result);

}  // namespace quorum
