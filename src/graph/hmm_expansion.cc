#include "graph/hmm_expansion.h"

#include "graph/structure.h"

namespace quorum {

/// One call of expand(). A state of the result is a junction between two HMMs, or lies within one.
class HmmExpander::Expansion {
 public:
  Expansion(HmmExpander& expander, const Graph& phones)
      : expander_(expander),
        phones_(phones),
        end_(phones.num_states()),
        first_auxiliary_(expander.transitions_->num_ids() + 1) {}

  Graph run() {
    const std::vector<PhoneId> edge(expander_.tree_->context_width() - 1, kNoPhone);
    result_.start = junction(phones_.start, expander_.history_of(edge));
    for (int state = 0; state < std::ssize(nodes_); ++state) {
      const Node node = nodes_[state];
      if (node.hmm == kNoHmm) {
        expand_junction(junctions_.key(node.place));
      } else {
        add_moves(node.hmm + node.hmm_state, state - node.hmm_state, node.place, 0, 0);
        end_state(result_);
      }
    }
    return std::move(result_);
  }

 private:
  struct Node {
    int hmm, hmm_state;
    int place;  ///< A junction's number in `junctions_`, or the state at which the HMM ends.
  };

  int junction(int phone_state, int history) {
    const auto [number, is_new] = junctions_.insert(pair_key(phone_state, history));
    if (is_new) {
      junction_states_.push_back(static_cast<int>(nodes_.size()));
      nodes_.push_back({kNoHmm, 0, number});
    }
    return junction_states_[number];
  }

  /// The copy of an HMM that ends at `exit`, which all junctions share. Its state i is the result
  /// plus i. Junctions take the place of state 0, so that exists only if a transition returns to
  /// it.
  int instance(int hmm, int exit) {
    const auto [number, is_new] = instances_.insert(pair_key(hmm, exit));
    if (is_new) {
      const int size = expander_.states_left_[hmm];
      const auto& moves = expander_.moves_;
      const auto* end = moves.values().data() + moves.start(hmm + size);
      const auto returns = [](const Move& move) { return move.to == 0; };
      const int first = std::any_of(moves[hmm].data(), end, returns) ? 0 : 1;
      instance_states_.push_back(static_cast<int>(nodes_.size()) - first);
      for (int i = first; i < size; ++i) nodes_.push_back({hmm, i, exit});
    }
    return instance_states_[number];
  }

  void add_moves(int row, int instance, int exit, int word, float cost) {
    for (const Move& move : expander_.moves_[row]) {
      result_.arcs.push_back({move.id, word, cost, move.to == kExit ? exit : instance + move.to});
    }
  }

  void read_phone(int history, const Graph::Arc& arc) {
    const Step step = expander_.step(history, PhoneId{arc.input});
    const int exit = junction(arc.to, step.history);
    if (step.hmm == kNoHmm)
      return result_.arcs.push_back({first_auxiliary_, arc.output, arc.cost, exit});
    add_moves(step.hmm, instance(step.hmm, exit), exit, arc.output, arc.cost);
  }

  void expand_junction(std::uint64_t key) {
    const int state = high_half(key);
    const int history = low_half(key);
    const std::vector<bool>& is_disambiguation = expander_.is_disambiguation_;
    for (const Graph::Arc& arc :
         state == end_ ? std::span<const Graph::Arc>() : phones_.arcs[state]) {
      if (arc.input == 0) {
        result_.arcs.push_back({0, arc.output, arc.cost, junction(arc.to, history)});
      } else if (arc.input < std::ssize(is_disambiguation) && is_disambiguation[arc.input]) {
        result_.arcs.push_back(
            {first_auxiliary_ + arc.input, arc.output, arc.cost, junction(arc.to, history)});
      } else {
        read_phone(history, arc);
      }
    }
    // The last phones are still waiting for their right context, which is the utterance's edge.
    const float final_cost = state == end_ ? 0 : phones_.final_costs[state];
    if (final_cost == kInfiniteCost || !expander_.owes_phones(history)) {
      return end_state(result_, final_cost);
    }
    read_phone(history, {to_int(kNoPhone), 0, final_cost, end_});
    end_state(result_);
  }

  HmmExpander& expander_;
  const Graph& phones_;
  const int end_;  ///< An extra state, beyond the final ones.
  const int first_auxiliary_;
  Graph result_;
  std::vector<Node> nodes_;
  Numbering junctions_, instances_;
  std::vector<int> junction_states_, instance_states_;
};

HmmExpander::HmmExpander(const ContextTree& tree, const Transitions& transitions,
                         std::span<const PhoneId> disambiguation_symbols)
    : tree_(&tree), transitions_(&transitions) {
  transitions.check(tree);
  for (const PhoneId symbol : disambiguation_symbols) {
    if (transitions.topology().has(symbol)) {
      fail(
          "disambiguation symbol {} is a phone of the model; was it made with another lang "
          "directory?",
          to_int(symbol));
    }
    if (to_int(symbol) >= std::ssize(is_disambiguation_))
      is_disambiguation_.resize(to_int(symbol) + 1);
    is_disambiguation_[to_int(symbol)] = true;
  }
}

Graph HmmExpander::expand(const Graph& phones) { return Expansion(*this, phones).run(); }

void HmmExpander::erase_auxiliary_labels(Graph& graph) const {
  for (Graph::Arc& arc : graph.arcs.values()) {
    if (arc.input > transitions_->num_ids()) arc.input = 0;
  }
}

HmmExpander::Step HmmExpander::step(int history, PhoneId phone) {
  const std::uint64_t key = pair_key(history, to_int(phone));
  if (const int known = step_numbers_.find(key); known != Numbering::kAbsent) return steps_[known];

  if (phone != kNoPhone && !transitions_->topology().has(phone)) {
    fail(
        "the lexicon has phone {}, which the model lacks; it is a disambiguation symbol, or the "
        "model was made with another lang directory",
        to_int(phone));
  }
  std::vector<PhoneId> window = histories_[history];
  window.push_back(phone);
  const Step result{history_of(std::span(window).subspan(1)), hmm_of(window)};
  step_numbers_.insert(key);
  return steps_.emplace_back(result);
}

int HmmExpander::history_of(std::span<const PhoneId> phones) {
  int node = history_prefixes_.number(pair_key(Numbering::kAbsent, 0));
  for (const PhoneId phone : phones) node = history_prefixes_.number(pair_key(node, to_int(phone)));
  histories_.resize(history_prefixes_.size());
  histories_[node].assign(phones.begin(), phones.end());
  return node;
}

int HmmExpander::hmm_of(std::span<const PhoneId> window) {
  const PhoneId phone = window[tree_->central_position()];
  if (phone == kNoPhone) return kNoHmm;
  const auto& hmm = transitions_->topology().hmm(phone);
  const int size = static_cast<int>(hmm.size()) - 1;

  std::vector<PdfId> pdfs;
  int node = hmm_prefixes_.number(pair_key(Numbering::kAbsent, to_int(phone)));
  for (int i = 0; i < size; ++i) {
    const std::optional<PdfId> pdf = tree_->pdf(window, hmm[i].pdf_class);
    if (!pdf) fail("the tree has no pdf for phone {}; is it this model's tree?", to_int(phone));
    pdfs.push_back(*pdf);
    node = hmm_prefixes_.number(pair_key(node, to_int(*pdf)));
  }
  hmm_of_prefix_.resize(hmm_prefixes_.size(), kNoHmm);
  if (hmm_of_prefix_[node] != kNoHmm) return hmm_of_prefix_[node];

  const int first_row = moves_.size();
  for (int i = 0; i < size; ++i) {
    int id = to_int(transitions_->first_id(phone, i, pdfs[i]));
    for (const auto& transition : hmm[i].transitions) {
      if (transition.to != i) moves_.push_back({id, transition.to == size ? kExit : transition.to});
      ++id;
    }
    moves_.end_row();
    states_left_.push_back(size - i);
  }
  return hmm_of_prefix_[node] = first_row;
}

bool HmmExpander::owes_phones(int history) const {
  const std::vector<PhoneId>& phones = histories_[history];
  return std::any_of(phones.begin() + tree_->central_position(), phones.end(),
                     [](PhoneId phone) { return phone != kNoPhone; });
}

}  // namespace quorum
