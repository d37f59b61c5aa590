// How much a lattice holds: its least possible error, and its depth.
#pragma once

#include <cstdint>
#include <string>

#include "io/symbol_table.h"
#include "lattice/lattice.h"

namespace quorum {

struct OraclePath {
  Lattice path;
  Words words;  ///< Without the wildcards.
  int errors = 0;
  int reference_words = 0;  ///< Without the wildcards.
};

/// The path with the fewest word errors, whatever its cost. `wildcards` count as no word, in the
/// lattice and in the reference. Time goes as arcs x words, and memory as states x words.
OraclePath oracle_path(const Lattice& lattice, Words reference, const Words& wildcards = {});

/// The words of a file, as symbols. An empty name gives none.
Words read_wildcards(const std::string& file, const SymbolTable* symbols);

struct Depth {
  std::int64_t arc_frames = 0, frames = 0;

  /// The mean number of arcs that cross a frame.
  double mean() const { return frames == 0 ? 1 : static_cast<double>(arc_frames) / frames; }
};

Depth lattice_depth(const Lattice& lattice);

}  // namespace quorum
