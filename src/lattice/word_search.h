// The determiniser's inner loop: from the places where a word was read, find the next words.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lattice/lattice.h"

namespace quorum {

/// Grows a tree of paths through a lattice, a word at a time.
///
/// A path is measured by its *excess*: how much more than the lattice's best path it costs, once
/// completed in the best way. Excess only grows along a path, so pruning by it is exact.
///
/// Most states have one way out and no word on it. Paths pass straight through those.
class WordSearch {
 public:
  /// The end of a path. Node 0 is the empty path.
  struct Node {
    int parent;
    int state;
    std::uint32_t arc;  ///< The first on the way from the parent, as an index in `arcs.values()`.
    std::uint32_t mark = 0;
  };

  /// A path that is about to read `word` by taking `arc`. With kNoWord, it has reached the end.
  struct Exit {
    WordId word;
    int to;
    float excess;  ///< Including the arc.
    std::uint32_t arc;
    int node;
  };

  /// A path that has just read a word.
  struct Entry {
    int node;
    float excess;
  };

  void reset(const Lattice& lattice, Scales scales, float beam);

  Entry take(const Exit& exit);

  /// Follows wordless arcs from entries at distinct states. Gives the best path within the beam
  /// for each word and state that can come next, sorted by word and valid until the next call.
  std::span<const Exit> find_exits(std::span<const Entry> entries);

  /// The last node that all the items' paths share.
  template <class Item>
  int common_ancestor(std::span<const Item> items) {
    ++mark_;
    int ancestor = items[0].node;
    for (const Item& item : items.subspan(1)) ancestor = meet(ancestor, item.node);
    return ancestor;
  }

  const Node& node(int index) const { return nodes_[index]; }
  bool follows_word(const Node& node) const { return edges_[node.arc].to < 0; }
  std::size_t tree_bytes() const { return nodes_.size() * sizeof(Node); }

 private:
  static constexpr int kNoNode = -1;

  /// What the search needs of an arc, in a third of the room. `to` is complemented under a word.
  struct Edge {
    int to;
    float excess;
  };

  struct Onward {
    double cost;  ///< Of the best path to the end.
    int stop;     ///< The first state from here on that is not passed through.
  };

  /// The best path to a state in the current search. Most never become nodes.
  struct Visit {
    float excess;
    int from;
    std::uint32_t arc;
    int node;
  };

  void sweep(int first_state, int num_waiting);
  int make_nodes(int state);
  int meet(int ancestor, int other);

  const Lattice* lattice_ = nullptr;
  float beam_ = 0;
  std::vector<Onward> onward_;
  std::vector<Edge> edges_;
  std::vector<Visit> visits_;
  std::vector<std::uint64_t> waiting_;  ///< A bit for each state that is reached but not yet left.
  std::vector<Exit> exits_;
  std::vector<Node> nodes_;
  std::uint32_t mark_ = 0;
};

}  // namespace quorum
