#include "lattice/oracle.h"

#include <algorithm>

#include "io/text_reader.h"
#include "lattice/best_path.h"

namespace quorum {

OraclePath oracle_path(const Lattice& lattice, Words reference, const Words& wildcards) {
  require_paths(lattice);
  const auto is_free = [&](WordId word) {
    return word == kNoWord || std::ranges::find(wildcards, word) != wildcards.end();
  };
  std::erase_if(reference, is_free);
  const int size = static_cast<int>(reference.size());
  const int last = lattice.num_states() - 1;

  // row(s)[i] is the fewest errors between a path from state s and the reference from word i on.
  std::vector<int> errors(std::size_t{1} * lattice.num_states() * (size + 1), INT32_MAX - 1);
  const auto row = [&](int state) { return &errors[std::size_t{1} * state * (size + 1)]; };
  const auto by_insertion = [&](const Lattice::Arc& arc, bool free, int i) {
    return row(arc.to)[i] + (free ? 0 : 1);
  };
  const auto by_match = [&](const Lattice::Arc& arc, int i) {
    return row(arc.to)[i + 1] + (arc.word == reference[i] ? 0 : 1);
  };
  row(last)[size] = 0;
  for (int state = last; state >= 0; --state) {
    int* here = row(state);
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      const bool free = is_free(arc.word);
      for (int i = 0; i <= size; ++i) here[i] = std::min(here[i], by_insertion(arc, free, i));
      for (int i = 0; i < size; ++i) here[i] = std::min(here[i], by_match(arc, i));
    }
    for (int i = size - 1; i >= 0; --i) here[i] = std::min(here[i], here[i + 1] + 1);
  }

  std::vector<Lattice::Arc> path;
  Words words;
  for (int state = 0, i = 0; state != last;) {
    const int goal = row(state)[i];
    const auto arcs = lattice.arcs[state];
    auto arc = std::ranges::find_if(arcs, [&](const Lattice::Arc& candidate) {
      return by_insertion(candidate, is_free(candidate.word), i) == goal;
    });
    if (arc == arcs.end()) {  // Then the reference's word is matched, replaced or deleted.
      arc = std::ranges::find_if(
          arcs, [&](const Lattice::Arc& candidate) { return by_match(candidate, i) == goal; });
      ++i;
    }
    if (arc == arcs.end()) continue;
    path.push_back(*arc);
    if (!is_free(arc->word)) words.push_back(arc->word);
    state = arc->to;
  }
  return {linear_lattice(lattice, path), words, row(0)[0], size};
}

Words read_wildcards(const std::string& file, const SymbolTable* symbols) {
  if (file.empty()) return {};
  if (!symbols) fail("--wildcard-symbols needs --word-symbol-table");
  Words words;
  for (TextReader reader(file); reader.next();) {
    for (const std::string_view symbol : reader.words()) {
      const std::optional<int> number = symbols->find(symbol);
      if (!number) reader.reject("'{}' is not in the symbol table", excerpt(symbol));
      words.push_back(WordId{*number});
    }
  }
  return words;
}

Depth lattice_depth(const Lattice& lattice) {
  Depth depth{.frames = state_times(lattice).back()};
  for (const Lattice::Arc& arc : lattice.arcs.values()) depth.arc_frames += arc.num_frames;
  return depth;
}

}  // namespace quorum
