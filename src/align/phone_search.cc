#include "align/phone_search.h"

#include <numeric>

#include "graph/structure.h"
#include "lattice/best_path.h"

namespace quorum {

int PhoneGraph::add_states(int count) {
  final_costs_.insert(final_costs_.end(), count, kInfiniteCost);
  return static_cast<int>(final_costs_.size()) - count;
}

int PhoneGraph::add_label(Label label) {
  labels_.push_back(label);
  return static_cast<int>(labels_.size()) - 1;
}

void PhoneGraph::set_final(int state) { final_costs_[state] = 0; }

void PhoneGraph::add_phone(int from, int to, PhoneId phone, int label, float cost) {
  arcs_.push_back({from, {to_int(phone), label, cost, to}});
}

int PhoneGraph::add_chain(std::span<const PhoneId> phones, int to) {
  for (std::size_t i = phones.size(); i-- > 0;) {
    const int from = add_states(1);
    add_phone(from, std::exchange(to, from), phones[i], kNoLabel, 0);
  }
  return to;
}

Graph PhoneGraph::build() const {
  return {
      .arcs = Ragged<Graph::Arc>::grouped(
          static_cast<int>(final_costs_.size()), arcs_, [](const auto& arc) { return arc.first; },
          [](const auto& arc) { return arc.second; }),
      .final_costs = final_costs_};
}

PhoneSearch::PhoneSearch(const ContextTree& tree, const Transitions& transitions)
    : transitions_(transitions), expander_(tree, transitions), self_loops_(transitions, {}) {}

SearchGraph PhoneSearch::compile(const PhoneGraph& phones) {
  constexpr int kMostCopiedArcs = 4;
  Graph graph = expander_.expand(phones.build());
  expander_.erase_auxiliary_labels(graph);
  return {self_loops_.add_to(graph, kMostCopiedArcs), transitions_};
}

PhonePath PhoneSearch::run(const PhoneGraph& phones, const SearchGraph& compiled, Scorer& scorer,
                           float beam, int max_active) {
  const SearchOptions options{
      .beam = beam, .lattice_beam = 0, .max_active = max_active, .min_active = 20};
  const Lattice lattice = search_.run(compiled, scorer, options).lattice;
  if (lattice.empty()) return {};
  Path path;
  std::vector<float> frame_costs;
  for (const Lattice::Arc& arc : best_arcs(lattice, {options.acoustic_scale})) {
    path.append(lattice, arc);
    if (arc.num_frames > 0) frame_costs.push_back(arc.acoustic_cost);
  }
  const std::vector<PhoneSegment> segments = split_into_phones(transitions_, path.alignment);

  PhonePath result{.alignment = std::move(path.alignment)};
  auto next = segments.begin();
  for (const WordId number : path.words) {
    const PhoneGraph::Label label = phones.label(to_int(number));
    if (segments.end() - next < label.num_phones) break;  // The path stopped within a word.
    HeardWord word{label.word, {next, next + label.num_phones}};
    next += label.num_phones;
    if (to_int(number) == PhoneGraph::kPause) continue;
    const auto costs = std::span(frame_costs).subspan(word.frames().begin, word.frames().size());
    word.misfit =
        std::accumulate(costs.begin(), costs.end(), 0.0F) / static_cast<float>(costs.size());
    result.words.push_back(std::move(word));
  }
  return result;
}

}  // namespace quorum
