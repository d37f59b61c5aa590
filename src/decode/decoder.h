#pragma once

#include <string>

#include "decode/beam_search.h"
#include "lattice/determinize.h"

namespace quorum {

struct DecoderOptions {
  SearchOptions search;
  bool determinize = true;
  bool allow_partial = false;
  int max_mem = DeterminizeOptions().max_mem;

  void register_with(Options& options);
};

/// Turns an utterance into its word lattice. Each thread takes a copy.
class Decoder {
 public:
  Decoder(const SearchGraph& graph, const DecoderOptions& options);

  /// `key` is for warnings. Fails the utterance if no path ends.
  Lattice decode(const std::string& key, Scorer& scorer);

 private:
  const SearchGraph& graph_;
  DecoderOptions options_;
  BeamSearch search_;
  Determinizer determinizer_;
};

}  // namespace quorum
