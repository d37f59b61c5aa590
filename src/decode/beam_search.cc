#include "decode/beam_search.h"

#include <algorithm>
#include <array>

#include "base/log_math.h"

namespace quorum {

void SearchOptions::register_with(Options& options) {
  options.add("acoustic-scale", acoustic_scale, "Scale of the log-likelihoods.",
              between(1e-4, 1e4));
  options.add("beam", beam, "Search beam: wider is slower and more exact.", kPositive);
  options.add("lattice-beam", lattice_beam, "Keep the paths this near to the best.", at_least(0));
  options.add("max-active", max_active, "Narrow the beam above this many states.", at_least(1));
  options.add("min-active", min_active, "Widen the beam below this many states.", at_least(0));
  options.add("beam-delta", beam_delta, "Slack added to a beam so adjusted.", at_least(0));
  options.ignore("prune-interval");
  options.ignore("hash-ratio");
}

SearchResult BeamSearch::run(const SearchGraph& graph, Scorer& scorer,
                             const SearchOptions& options) {
  graph_ = &graph;
  options_ = options;
  frame_costs_.start(scorer, options.acoustic_scale);
  trellis_.start(options.lattice_beam);
  if (std::ssize(serials_) < graph.num_states()) serials_.resize(graph.num_states());

  begin_layer();
  tokens_.push_back({0, graph.start()});
  serials_[graph.start()] = first_serial_;
  best_cost_ = 0;
  by_height_.assign(graph.max_height() + 1, {});
  if (graph.start_height() > 0) by_height_[graph.start_height()].push_back(0);
  follow_epsilons(kInfiniteCost);
  end_layer(0, 0);

  for (int frame = 0; frame < scorer.num_frames(); ++frame) {
    frame_costs_.move_to(frame);
    const Limits limits = find_limits();
    select_tokens(limits.cutoff);

    take_cheapest_arcs();
    float best = add_acoustic_costs(0);
    const std::size_t num_cheapest = steps_.size();
    take_other_arcs(best + limits.beam - frame_costs_.least());
    best = std::min(best, add_acoustic_costs(num_cheapest));
    if (!std::isfinite(best)) return {};

    const std::size_t first_link = trellis_.links().size();
    begin_layer();
    best_cost_ = best;
    recombine(best + limits.beam);
    const std::size_t first_epsilon_link = trellis_.links().size();
    follow_epsilons(best + limits.beam);
    end_layer(first_link, first_epsilon_link);
  }
  return finish();
}

BeamSearch::Limits BeamSearch::find_limits() {
  const float beam = options_.beam;
  if (std::ssize(tokens_) <= options_.min_active) return {kInfiniteCost, kInfiniteCost};
  int within_beam = 0;
  for (const Token& token : tokens_) within_beam += token.cost - best_cost_ <= beam ? 1 : 0;
  if (within_beam >= options_.min_active && within_beam <= options_.max_active) return {beam, beam};
  const float cutoff =
      within_beam > options_.max_active ? cutoff_for_max_active() : cutoff_for_min_active();
  return {cutoff, cutoff + options_.beam_delta};
}

/// By histogram, which lets a few more than max_active through and is far cheaper than selection.
float BeamSearch::cutoff_for_max_active() const {
  constexpr int kBins = 512;
  const float bin_width = std::min(options_.beam, 100.0F) / kBins;
  const float bins_per_cost = 1 / bin_width;
  std::array<int, kBins + 1> counts{};
  for (const Token& token : tokens_) {
    ++counts[static_cast<int>(std::min((token.cost - best_cost_) * bins_per_cost, float{kBins}))];
  }
  int bins = 0;
  for (int kept = 0; kept < options_.max_active; ++bins) kept += counts[bins];
  return static_cast<float>(bins) * bin_width;
}

float BeamSearch::cutoff_for_min_active() {
  sorted_costs_.clear();
  for (const Token& token : tokens_) {
    const float cost = token.cost - best_cost_;
    if (cost > options_.beam) sorted_costs_.push_back(cost);
  }
  const auto last_kept = sorted_costs_.end() - (std::ssize(tokens_) - options_.min_active) - 1;
  std::ranges::nth_element(sorted_costs_, last_kept);
  return *last_kept;
}

void BeamSearch::select_tokens(float cutoff) {
  const Graph::Arc* arcs = graph_->arcs().data();
  const float best = best_cost_;
  active_.clear();
  Active* out = active_.room_for(tokens_.size());
  std::uint32_t number = 0;
  for (const Token token : tokens_) {
    const float cost = token.cost - best;
    const std::uint32_t first = graph_->first_arc(token.state);
    const std::uint32_t end = graph_->first_arc(token.state + 1);
    __builtin_prefetch(arcs + first);
    *out = {cost, number++, first, end};
    out += static_cast<int>(cost <= cutoff) & static_cast<int>(first < end);
  }
  active_.set_end(out);
}

/// Most states have two arcs, a loop and a way on. Only tokens with more stay in active_.
void BeamSearch::take_cheapest_arcs() {
  const Graph::Arc* arcs = graph_->arcs().data();
  steps_.clear();
  Step* out = steps_.room_for(2 * active_.size());
  Active* unfinished = active_.begin();
  for (Active active : active_) {
    while (active.arc < active.end && SearchGraph::is_epsilon(arcs[active.arc])) ++active.arc;
    if (active.arc == active.end) continue;
    for (int i = 0; i < 2; ++i, ++active.arc) {
      const Graph::Arc& arc = arcs[std::min(active.arc, active.end - 1)];
      frame_costs_.want(SearchGraph::pdf(arc));
      *out = {active.cost + arc.cost, active.token, active.arc, SearchGraph::pdf(arc)};
      out += active.arc < active.end ? 1 : 0;
    }
    *unfinished = active;
    unfinished += active.arc < active.end ? 1 : 0;
  }
  steps_.set_end(out);
  active_.set_end(unfinished);
}

/// Arcs are sorted, so a state with thousands is left at the first that cannot reach the beam.
void BeamSearch::take_other_arcs(float limit) {
  const Graph::Arc* arcs = graph_->arcs().data();
  for (const Active active : active_) {
    Step* out = steps_.room_for(active.end - active.arc);
    for (std::uint32_t a = active.arc; a < active.end; ++a) {
      const float cost = active.cost + arcs[a].cost;
      if (cost > limit) break;
      frame_costs_.want(SearchGraph::pdf(arcs[a]));
      *out++ = {cost, active.token, a, SearchGraph::pdf(arcs[a])};
    }
    steps_.set_end(out);
  }
}

/// Returns the best of the costs so completed.
float BeamSearch::add_acoustic_costs(std::size_t first_step) {
  const float* acoustic = frame_costs_.costs();
  float best = kInfiniteCost;
  for (Step& step : std::span(steps_).subspan(first_step)) {
    step.cost += acoustic[step.pdf];
    best = step.cost < best ? step.cost : best;
  }
  return best;
}

void BeamSearch::begin_layer() {
  // No layer has more tokens than the graph has states, so the next one cannot overflow.
  first_serial_ += tokens_.size();
  if (first_serial_ > UINT32_MAX - serials_.size()) {
    std::ranges::fill(serials_, 0);
    first_serial_ = 1;
  }
  tokens_.clear();
}

/// Merges the steps into tokens. Until end_layer(), a link's `slack` holds its whole cost.
void BeamSearch::recombine(float cutoff) {
  cutoff = std::min(cutoff, std::numeric_limits<float>::max());
  Step* kept = steps_.begin();
  for (const Step step : steps_) {
    *kept = step;
    kept += step.cost <= cutoff ? 1 : 0;
  }
  steps_.set_end(kept);

  const Graph::Arc* arcs = graph_->arcs().data();
  const float* acoustic = frame_costs_.costs();
  std::uint32_t* serials = serials_.data();
  const std::uint32_t first_serial = first_serial_;
  Token* tokens = tokens_.room_for(steps_.size());
  Trellis::Link* link = trellis_.links().room_for(steps_.size());
  raised_.clear();
  Raised* raised = raised_.room_for(steps_.size());
  std::uint32_t count = 0;
  for (const Step step : steps_) {
    const Graph::Arc arc = arcs[step.arc];
    // A stale serial wraps round to a huge number, so it gives the next new token.
    const std::uint32_t token = std::min(serials[arc.to] - first_serial, count);
    const bool is_new = token == count;
    serials[arc.to] = first_serial + token;
    tokens[count].cost = kInfiniteCost;
    tokens[token] = {std::min(tokens[token].cost, step.cost), arc.to};
    count += static_cast<int>(is_new);
    *link++ = {step.from, token, step.arc, step.cost, acoustic[step.pdf]};
    *raised = {token, SearchGraph::target_height(arc)};
    raised += static_cast<int>(is_new) & static_cast<int>(SearchGraph::target_height(arc) > 0);
  }
  tokens_.set_end(tokens + count);
  trellis_.links().set_end(link);
  raised_.set_end(raised);
  for (const Raised r : raised_) by_height_[r.height].push_back(r.token);
}

void BeamSearch::follow_epsilons(float cutoff) {
  const Graph::Arc* arcs = graph_->arcs().data();
  for (std::size_t height = by_height_.size() - 1; height > 0; --height) {
    for (const std::uint32_t from : by_height_[height]) {
      const Token source = tokens_[from];
      const std::uint32_t end = graph_->first_arc(source.state + 1);
      for (auto a = graph_->first_arc(source.state); a < end && SearchGraph::is_epsilon(arcs[a]);
           ++a) {
        const float cost = source.cost + arcs[a].cost;
        if (cost > cutoff || cost == kInfiniteCost) break;
        const auto count = static_cast<std::uint32_t>(tokens_.size());
        const std::uint32_t token = std::min(serials_[arcs[a].to] - first_serial_, count);
        if (token == count) {
          serials_[arcs[a].to] = first_serial_ + token;
          tokens_.push_back({cost, arcs[a].to});
          const std::uint32_t lower = SearchGraph::target_height(arcs[a]);
          if (lower > 0) by_height_[lower].push_back(token);
        }
        tokens_[token].cost = std::min(tokens_[token].cost, cost);
        best_cost_ = std::min(best_cost_, cost);
        trellis_.links().push_back({from, token, a, cost, 0});
      }
    }
    by_height_[height].clear();
  }
}

void BeamSearch::end_layer(std::size_t first_link, std::size_t first_epsilon_link) {
  Buffer<Trellis::Link>& links = trellis_.links();
  const Token* tokens = tokens_.begin();
  for (Trellis::Link& link : std::span(links).subspan(first_link))
    link.slack -= tokens[link.to].cost;
  trellis_.end_layer(tokens_.size(), links.size() - first_epsilon_link);
}

SearchResult BeamSearch::finish() {
  std::vector<float> final_costs;
  for (const Token& token : tokens_) final_costs.push_back(graph_->final_cost(token.state));
  const bool reached_final = std::ranges::min(final_costs) < kInfiniteCost;
  if (!reached_final) std::ranges::fill(final_costs, 0);

  std::vector<float> excess(tokens_.size());
  for (std::size_t i = 0; i < excess.size(); ++i) excess[i] = tokens_[i].cost + final_costs[i];
  const float best = std::ranges::min(excess);
  for (float& value : excess) value -= best;
  return {trellis_.finish(*graph_, options_.acoustic_scale, final_costs, excess), reached_final};
}

}  // namespace quorum
