#pragma once

#include <memory>

#include "lattice/lattice.h"

namespace quorum {

struct DeterminizeOptions {
  float beam = 10;
  int max_mem = 50'000'000;            ///< Roughly, in bytes. No limit unless positive.
  int max_arcs = -1, max_states = -1;  ///< Of the result. The best path is kept whatever they are.
};

struct DeterminizeResult {
  Lattice lattice;
  float beam_reached;  ///< Less than the beam asked for if a limit was reached.
};

/// Keeps one path for each word sequence within the beam: its best, with that path's alignment
/// and unscaled costs. No state of the result has two arcs with one word, and only arcs into the
/// last state have none. Words need not line up with their frames; see align_words.h.
///
/// It keeps its memory between lattices. A copy has a workspace of its own.
class Determinizer {
 public:
  explicit Determinizer(DeterminizeOptions options = {});
  Determinizer(const Determinizer& other) : Determinizer(other.options_) {}
  Determinizer& operator=(const Determinizer&) = delete;
  ~Determinizer();

  DeterminizeResult run(const Lattice& lattice, Scales scales);

 private:
  class Workspace;

  DeterminizeOptions options_;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace quorum
