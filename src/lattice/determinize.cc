// Subset construction, best first, without strings or residual weights.
//
// The in-beam paths that spell one word prefix form a tree. Its trunk, up to the last node that
// they all share (the root), goes on the output arcs. What is left is fully described by the
// root's input state and the words read since, so that pair names the output state.
//
// Prefixes are extended in order of excess. So a later prefix has less of the beam to spend than
// any earlier one, and if its trunk passes a pair that is already named, the state made there
// holds every continuation that it needs: it is joined to that state, often with no search at all.
#include "lattice/determinize.h"

#include <algorithm>

#include "graph/numbering.h"
#include "lattice/builder.h"
#include "lattice/word_search.h"

namespace quorum {

class Determinizer::Workspace {
 public:
  DeterminizeResult run(const Lattice& lattice, Scales scales, DeterminizeOptions options) {
    reset(lattice, scales, options.beam);
    const Entry start{0, 0};
    add_state(0, search_.find_exits({&start, 1}));
    float beam_reached = options.beam;
    while (!tasks_.empty()) {
      if (has_path_ && at_limit(options)) {
        beam_reached = tasks_.front().excess;
        break;
      }
      std::pop_heap(tasks_.begin(), tasks_.end());
      const Task task = tasks_.back();
      tasks_.pop_back();
      extend(task);
    }
    return {collect(), beam_reached};
  }

 private:
  using Entry = WordSearch::Entry;
  using Exit = WordSearch::Exit;
  static constexpr int kEnd = 0, kStart = 1;

  /// An output arc yet to be made: the exits of one state that read one word.
  struct Task {
    float excess;
    int from;
    std::uint32_t first_exit, num_exits;

    /// Among equals the newest goes first, so that each path is finished before the next begins.
    bool operator<(const Task& other) const {
      return excess != other.excess ? excess > other.excess : first_exit < other.first_exit;
    }
  };

  /// The rest of an output arc, from some node of its trunk on.
  struct Tail {
    int to;
    std::uint32_t first = 0, num_frames = 0;
    double graph_cost = 0, acoustic_cost = 0;
  };

  /// A node of the trunk, with the fingerprint of the words read after it.
  struct Step {
    int node;
    std::uint64_t words;
  };

  struct OutputArc {
    int from;
    Lattice::Arc arc;
  };

  void reset(const Lattice& lattice, Scales scales, float beam) {
    lattice_ = &lattice;
    search_.reset(lattice, scales, beam);
    is_named_.assign(lattice.num_states(), false);
    names_.clear();
    tails_.clear();
    roots_.assign(kStart, 0);
    exits_.clear();
    tasks_.clear();
    arcs_.clear();
    transitions_.clear();
    has_path_ = false;
  }

  int add_state(int root, std::span<const Exit> exits) {
    const int state = static_cast<int>(roots_.size());
    roots_.push_back(root);
    for (std::size_t i = 0; i < exits.size();) {
      Task task{exits[i].excess, state, static_cast<std::uint32_t>(exits_.size()), 0};
      for (const WordId word = exits[i].word; i < exits.size() && exits[i].word == word; ++i) {
        task.excess = std::min(task.excess, exits[i].excess);
        ++task.num_exits;
        exits_.push_back(exits[i]);
      }
      tasks_.push_back(task);
      std::push_heap(tasks_.begin(), tasks_.end());
    }
    return state;
  }

  void extend(const Task& task) {
    const WordId word = exits_[task.first_exit].word;
    trunk_.clear();
    if (word == kNoWord) {
      const int end = exits_[task.first_exit].node;
      grow_trunk(roots_[task.from], end, end);
      has_path_ = true;
      return add_arc(task.from, word, {kEnd}, trunk_.size());
    }

    entries_.clear();
    for (const Exit& exit : std::span(exits_).subspan(task.first_exit, task.num_exits)) {
      entries_.push_back(search_.take(exit));
    }
    const int fork = search_.common_ancestor<Entry>(entries_);
    grow_trunk(roots_[task.from], fork, entries_[0].node);
    if (const Tail* tail = cut_at_name(0)) return add_arc(task.from, word, *tail, trunk_.size());

    const std::size_t fork_step = trunk_.size() - 1;
    const std::span<const Exit> exits = search_.find_exits(entries_);
    const int root = search_.common_ancestor(exits);
    trunk_.pop_back();
    grow_trunk(fork, root, exits[0].node);
    const Tail* tail = cut_at_name(fork_step);
    add_arc(task.from, word, tail ? *tail : Tail{add_state(root, exits)}, fork_step);
  }

  /// Appends the nodes from `first` to `last`, which lie on the path to `leaf`.
  void grow_trunk(int first, int last, int leaf) {
    const auto old_size = std::ssize(trunk_);
    std::uint64_t words = 0;
    bool on_trunk = false;
    for (int index = leaf;;) {
      on_trunk = on_trunk || index == last;
      if (on_trunk) trunk_.push_back({index, words});
      if (index == first) break;
      const WordSearch::Node& node = search_.node(index);
      if (search_.follows_word(node)) words = fingerprint(words, to_int(arc_into(node).word));
      index = node.parent;
    }
    std::reverse(trunk_.begin() + old_size, trunk_.end());
  }

  /// Ends the trunk at its first named step from `first` on, and gives what follows that name.
  const Tail* cut_at_name(std::size_t first) {
    for (std::size_t i = first; i < trunk_.size(); ++i) {
      const int state = search_.node(trunk_[i].node).state;
      if (!is_named_[state]) continue;
      const int found = names_.find(fingerprint(trunk_[i].words, state));
      if (found == Numbering::kAbsent) continue;
      trunk_.resize(i + 1);
      return &tails_[found];
    }
    return nullptr;
  }

  void name(const Step& step, const Tail& tail) {
    const int state = search_.node(step.node).state;
    is_named_[state] = true;
    if (names_.insert(fingerprint(step.words, state)).second) tails_.push_back(tail);
  }

  /// Writes the trunk and then `tail` as one arc. From `fork_step` on the trunk came from a search,
  /// which others are spared by naming the steps where they are likeliest to join.
  void add_arc(int from, WordId word, Tail tail, std::size_t fork_step) {
    const auto first = static_cast<std::uint32_t>(transitions_.size());
    const auto first_name = std::ssize(tails_);
    // These loads are independent, so they overlap; those of append_step() wait for each other.
    for (const Step& step : std::span(trunk_).subspan(1)) {
      const Lattice::Arc& arc = arc_into(search_.node(step.node));
      __builtin_prefetch(lattice_->transitions.data() + arc.first);
      __builtin_prefetch(lattice_->arcs[arc.to].data());
    }
    Tail head{.to = tail.to, .first = first};
    for (std::size_t i = 0; i < trunk_.size(); ++i) {
      const WordSearch::Node& node = search_.node(trunk_[i].node);
      if (i > 0) append_step(node, head);
      if (i >= fork_step &&
          (i == fork_step || i + 1 == trunk_.size() || search_.follows_word(node))) {
        name(trunk_[i], head);
      }
    }
    transitions_.resize(transitions_.size() + tail.num_frames);
    std::copy_n(transitions_.begin() + tail.first, tail.num_frames,
                transitions_.end() - tail.num_frames);
    const Tail whole{tail.to, first, head.num_frames + tail.num_frames,
                     head.graph_cost + tail.graph_cost, head.acoustic_cost + tail.acoustic_cost};
    // The new names were given what comes before them, and need what comes after.
    for (Tail& part : std::span(tails_).subspan(first_name)) {
      part = {whole.to, first + part.num_frames, whole.num_frames - part.num_frames,
              whole.graph_cost - part.graph_cost, whole.acoustic_cost - part.acoustic_cost};
    }
    arcs_.push_back({from,
                     {whole.to, word, static_cast<float>(whole.graph_cost),
                      static_cast<float>(whole.acoustic_cost), first, whole.num_frames}});
  }

  /// Adds the frames and costs between a node's parent and the node.
  void append_step(const WordSearch::Node& node, Tail& head) {
    for (const Lattice::Arc* arc = &arc_into(node);; arc = lattice_->arcs[arc->to].data()) {
      for (const TransitionId id : lattice_->alignment(*arc)) transitions_.push_back(id);
      head.num_frames += arc->num_frames;
      head.graph_cost += arc->graph_cost;
      head.acoustic_cost += arc->acoustic_cost;
      if (arc->to == node.state) return;
    }
  }

  const Lattice::Arc& arc_into(const WordSearch::Node& node) const {
    return lattice_->arcs.values()[node.arc];
  }

  std::size_t bytes() const {
    const auto size_of = [](const auto& items) { return std::span(items).size_bytes(); };
    return search_.tree_bytes() + 2 * size_of(tails_) + size_of(exits_) + size_of(tasks_) +
           size_of(arcs_) + size_of(transitions_);
  }

  /// One more task adds one arc, and at most one state.
  bool at_limit(const DeterminizeOptions& options) const {
    return (options.max_mem > 0 && bytes() > static_cast<std::size_t>(options.max_mem)) ||
           (options.max_arcs > 0 && std::ssize(arcs_) >= options.max_arcs) ||
           (options.max_states > 0 && std::ssize(roots_) >= options.max_states);
  }

  /// Arcs go in order of word, so that a tie between homophones goes to the lower number.
  Lattice collect() {
    std::ranges::stable_sort(arcs_, {}, [](const OutputArc& item) { return item.arc.word; });
    Lattice result;
    result.arcs = Ragged<Lattice::Arc>::grouped(
        static_cast<int>(roots_.size()), arcs_, [](const OutputArc& item) { return item.from; },
        [](const OutputArc& item) { return item.arc; });
    result.transitions = transitions_;
    return sort_and_trim(std::move(result), kStart, kEnd);
  }

  const Lattice* lattice_ = nullptr;
  WordSearch search_;
  std::vector<bool> is_named_;  ///< By input state, to spare most look-ups in `names_`.
  Numbering names_;             ///< From an input state and the words since, to one of `tails_`.
  std::vector<Tail> tails_;
  std::vector<int> roots_;  ///< A node for each output state.
  std::vector<Exit> exits_;
  std::vector<Task> tasks_;  ///< A heap.
  std::vector<Entry> entries_;
  std::vector<Step> trunk_;
  std::vector<OutputArc> arcs_;
  std::vector<TransitionId> transitions_;
  bool has_path_ = false;
};

Determinizer::Determinizer(DeterminizeOptions options)
    : options_(options), workspace_(std::make_unique<Workspace>()) {}

Determinizer::~Determinizer() = default;

DeterminizeResult Determinizer::run(const Lattice& lattice, Scales scales) {
  if (lattice.empty()) return {{}, options_.beam};
  return workspace_->run(lattice, scales, options_);
}

}  // namespace quorum
