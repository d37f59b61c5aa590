#include "graph/determinize.h"

#include <optional>

#include "graph/numbering.h"
#include "graph/structure.h"

namespace quorum {
namespace {

/// Short sequences of words, each named by a number: its prefix's number and its last word.
class WordStrings {
 public:
  static constexpr int kEmpty = 0;

  WordStrings() { strings_.number(pair_key(kEmpty, 0)); }

  int append(int string, int word) {
    return word == 0 ? string : strings_.number(pair_key(string, word));
  }

  /// 0 if the string is empty.
  int first(int string) const {
    constexpr int kLongest = 1000;
    for (int length = 1; prefix(string) != kEmpty; string = prefix(string)) {
      if (++length > kLongest) {
        fail("two word sequences still sound alike after {} words", kLongest);
      }
    }
    return last(string);
  }

  int without_first(int string) {
    return prefix(string) == kEmpty ? kEmpty : append(without_first(prefix(string)), last(string));
  }

 private:
  int prefix(int string) const { return high_half(strings_.key(string)); }
  int last(int string) const { return low_half(strings_.key(string)); }

  Numbering strings_;
};

class SubsetConstruction {
 public:
  explicit SubsetConstruction(const Graph& graph)
      : graph_(graph), end_(graph.num_states()), singletons_(end_ + 1, Numbering::kAbsent) {}

  Graph run() {
    const std::int64_t most_states = 20 * std::int64_t{end_} + 2'000'000;
    subset_ = {{graph_.start, WordStrings::kEmpty, 0}};
    result_.start = state_of_subset();
    for (int state = 0; state < subsets_.size(); ++state) {
      if (state > most_states) fail("ambiguous paths keep drifting apart in cost");
      add_arcs(state);
      end_state(result_, finish(state));
    }
    return std::move(result_);
  }

 private:
  /// A state of the old graph, with the words and the cost that are still owed on reaching it.
  struct Member {
    int state, words;
    float cost;
  };
  struct Move {
    int input;
    Member member;
  };

  static float add_costs(float a, float b) { return static_cast<float>(-log_add(-a, -b)); }

  static void merge(Member& into, const Member& other) {
    if (into.words != other.words) fail("two word sequences have the same pronunciation");
    into.cost = add_costs(into.cost, other.cost);
  }

  void add_arcs(int state) {
    moves_.clear();
    for (const Member& member : subsets_[state]) {
      if (member.state == end_) continue;
      for (const Graph::Arc& arc : graph_.arcs[member.state]) {
        const int words = strings_.append(member.words, arc.output);
        moves_.push_back({arc.input, {arc.to, words, member.cost + arc.cost}});
      }
    }
    std::sort(moves_.begin(), moves_.end(), [](const Move& a, const Move& b) {
      return pair_key(a.input, a.member.state) < pair_key(b.input, b.member.state);
    });
    // The moves on one input make one subset.
    subset_.clear();
    for (std::size_t i = 0; i < moves_.size(); ++i) {
      const auto& [input, member] = moves_[i];
      if (!subset_.empty() && subset_.back().state == member.state) {
        merge(subset_.back(), member);
      } else {
        subset_.push_back(member);
      }
      if (i + 1 == moves_.size() || moves_[i + 1].input != input) {
        add_arc_to_subset(input);
        subset_.clear();
      }
    }
  }

  /// The arc takes the members' total cost, and their next word if they agree on it.
  void add_arc_to_subset(int input) {
    float cost = subset_[0].cost;
    int word = strings_.first(subset_[0].words);
    for (const Member& member : std::span(subset_).subspan(1)) {
      cost = add_costs(cost, member.cost);
      if (strings_.first(member.words) != word) word = 0;
    }
    for (Member& member : subset_) {
      member.cost -= cost;
      if (word != 0) member.words = strings_.without_first(member.words);
    }
    result_.arcs.push_back({input, word, cost, state_of_subset()});
  }

  /// The state's final cost. Words that are owed at the end go out on epsilon arcs instead.
  float finish(int state) {
    std::optional<Member> ending;
    for (const Member& member : subsets_[state]) {
      const float cost = member.state == end_ ? 0 : graph_.final_costs[member.state];
      if (cost == kInfiniteCost) continue;
      const Member next{end_, member.words, member.cost + cost};
      if (ending) {
        merge(*ending, next);
      } else {
        ending = next;
      }
    }
    if (!ending) return kInfiniteCost;
    if (ending->words == WordStrings::kEmpty) return ending->cost;
    subset_ = {*ending};
    add_arc_to_subset(0);
    return kInfiniteCost;
  }

  int add_subset() {
    subsets_.add_row(subset_);
    return subsets_.size() - 1;
  }

  int state_of_subset() {
    if (subset_.size() == 1 && subset_[0].words == WordStrings::kEmpty) {
      int& state = singletons_[subset_[0].state];
      return state == Numbering::kAbsent ? state = add_subset() : state;
    }
    std::uint64_t hash = 0;
    for (const Member& member : subset_) {
      hash = mix_bits(hash ^ pair_key(member.state, member.words)) + cost_step(member.cost);
    }
    const auto same = [](const Member& a, const Member& b) {
      return a.state == b.state && a.words == b.words && cost_step(a.cost) == cost_step(b.cost);
    };
    for (;; ++hash) {
      const auto [number, is_new] = hashes_.insert(hash);
      if (is_new) return state_of_hash_.emplace_back(add_subset());
      const auto known = subsets_[state_of_hash_[number]];
      if (std::equal(known.begin(), known.end(), subset_.begin(), subset_.end(), same)) {
        return state_of_hash_[number];
      }
    }
  }

  const Graph& graph_;
  const int end_;  ///< An extra state, beyond the final ones.
  Graph result_;
  WordStrings strings_;
  Ragged<Member> subsets_;       ///< A row for each state of the result.
  std::vector<int> singletons_;  ///< Most subsets are one state that owes nothing.
  Numbering hashes_;
  std::vector<int> state_of_hash_;
  std::vector<Move> moves_;
  std::vector<Member> subset_;
};

}  // namespace

Graph determinize_graph(const Graph& graph) { return SubsetConstruction(graph).run(); }

}  // namespace quorum
