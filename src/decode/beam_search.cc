#include "decode/beam_search.h"

#include <algorithm>
#include <array>
#include <bit>

#include "base/huge_pages.h"
#include "base/log_math.h"

namespace quorum {
namespace {

constexpr float kAnyFiniteCost = std::numeric_limits<float>::max();

/// Calls `visit(i)` for each i < count that passes `test`, which may be a coin toss. Outcomes are
/// gathered as bits, so no branch depends on one; nor does the address of a store, for which the
/// loads after it would wait.
template <class Test, class Visit>
void for_each_where(std::size_t count, Test test, Visit visit) {
  for (std::uint32_t first = 0; first < count; first += 64) {
    std::uint64_t passed = 0;
    const std::size_t end = std::min<std::size_t>(count, first + 64);
#pragma GCC unroll 4
    for (std::size_t i = end; i > first; --i) {
      passed = 2 * passed + static_cast<std::uint64_t>(test(i - 1));
    }
    for (; passed != 0; passed &= passed - 1) visit(first + std::countr_zero(passed));
  }
}

/// About how far above `best` the cheapest `count` items reach, or `beam` if that is less.
/// A histogram of a sample of them is close enough, and far cheaper than selection.
template <class Item>
float reach_of_cheapest(double count, const Buffer<Item>& items, float best, float beam) {
  constexpr int kBins = 512;
  if (static_cast<double>(items.size()) <= count) return beam;
  const int stride = static_cast<int>(count / 1000) | 1;
  const float bin_width = std::min(beam, 100.0F) / kBins;
  const float bins_per_cost = 1 / bin_width;
  std::array<int, kBins + 1> counts{};
  for (std::size_t i = 0; i < items.size(); i += stride) {
    ++counts[static_cast<int>(std::min(float{kBins}, (items[i].cost - best) * bins_per_cost))];
  }
  for (int bin = 0, passed = 0; bin < kBins; ++bin) {
    passed += stride * counts[bin];
    if (passed >= count) return static_cast<float>(bin + 1) * bin_width;
  }
  return beam;
}

}  // namespace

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
  if (std::ssize(serials_) < graph.num_states()) {
    serials_.resize(graph.num_states());
    prefer_huge_pages(std::as_bytes(std::span(serials_)));
  }

  begin_layer();
  tokens_.push_back({0, graph.start()});
  serials_[graph.start()] = first_serial_;
  best_cost_ = 0;
  by_height_.assign(graph.max_height() + 1, {});
  if (graph.start_height() > 0) by_height_[graph.start_height()].push_back(0);
  follow_epsilons(kAnyFiniteCost);
  end_layer(0, 0);

  for (int frame = 0; frame < scorer.num_frames(); ++frame) {
    frame_costs_.move_to(frame);
    const Limits limits = find_limits();
    select_tokens(limits.cutoff);

    take_cheapest_arcs();
    float best = add_acoustic_costs(0);
    if (!std::isfinite(best)) return {};
    const std::size_t num_cheapest = steps_.size();
    take_other_arcs(cutoff_for_steps(best, limits.beam) - frame_costs_.least());
    best = std::min(best, add_acoustic_costs(num_cheapest));

    const std::size_t first_link = trellis_.links().size();
    begin_layer();
    best_cost_ = best;
    const float cutoff = cutoff_for_steps(best, limits.beam);
    make_tokens(cutoff);
    recombine(first_link);
    const std::size_t first_epsilon_link = trellis_.links().size();
    follow_epsilons(cutoff);
    end_layer(first_link, first_epsilon_link);
  }
  return finish();
}

BeamSearch::Limits BeamSearch::find_limits() {
  const float beam = options_.beam;
  int within_beam = 0;
  for (const Token& token : tokens_) within_beam += token.cost - best_cost_ <= beam ? 1 : 0;
  if (within_beam >= options_.min_active && within_beam <= options_.max_active) return {beam, beam};
  const float cutoff = within_beam > options_.max_active
                           ? reach_of_cheapest(options_.max_active, tokens_, best_cost_, beam)
                           : cutoff_for_min_active(within_beam);
  return {cutoff, cutoff + options_.beam_delta};
}

float BeamSearch::cutoff_for_min_active(int within_beam) {
  sorted_costs_.clear();
  for_each_where(
      tokens_.size(), [&](std::size_t i) { return tokens_[i].cost - best_cost_ > options_.beam; },
      [&](std::size_t i) { sorted_costs_.push_back(tokens_[i].cost - best_cost_); });
  const int missing = options_.min_active - within_beam;
  if (std::ssize(sorted_costs_) <= missing) return kAnyFiniteCost;
  const auto last_kept = sorted_costs_.begin() + (missing - 1);
  std::ranges::nth_element(sorted_costs_, last_kept);
  return std::min(*last_kept, kAnyFiniteCost);
}

/// Steps that could only make tokens for max_active to drop are not worth taking. It needs about
/// three steps to make two tokens, since self-loops and forward arcs meet.
float BeamSearch::cutoff_for_steps(float best, float beam) const {
  constexpr double kStepsPerToken = 1.6;
  const float reach = reach_of_cheapest(kStepsPerToken * options_.max_active, steps_, best, beam);
  return std::min(best + std::min(beam, reach + options_.beam_delta), kAnyFiniteCost);
}

void BeamSearch::select_tokens(float cutoff) {
  const Token* tokens = tokens_.begin();
  const float best = best_cost_;
  active_.clear();
  Active* out = active_.room_for(tokens_.size());
  for_each_where(
      tokens_.size(), [&](std::size_t i) { return tokens[i].cost - best <= cutoff; },
      [&](std::uint32_t i) {
        const auto [cost, state] = tokens[i];
        *out++ = {cost - best, i, graph_->first_arc(state), graph_->first_arc(state + 1)};
      });
  active_.set_end(out);
}

/// Most states have two arcs, a loop and a way on. So every token takes two steps here, and a step
/// that is no emitting arc of its state gets the pdf of infinite cost.
void BeamSearch::take_cheapest_arcs() {
  constexpr std::size_t kAhead = 16;
  const Graph::Arc* arcs = graph_->arcs().data();
  const auto last_arc = static_cast<std::uint32_t>(graph_->arcs().size() - 1);
  const std::uint32_t no_pdf = graph_->no_pdf();
  const std::span<const Active> actives = active_;
  steps_.clear();
  Step* out = steps_.room_for(2 * actives.size());
  for (std::size_t i = 0; i < actives.size(); ++i) {
    __builtin_prefetch(arcs + actives[std::min(i + kAhead, actives.size() - 1)].arc + 1);
    const Active active = actives[i];
    for (const std::uint32_t a : {active.arc, active.arc + 1}) {
      const Graph::Arc& arc = arcs[std::min(a, last_arc)];
      const std::uint32_t pdf = std::max(SearchGraph::pdf(arc), no_pdf * (a >= active.end ? 1 : 0));
      frame_costs_.want(pdf);
      *out++ = {active.cost + arc.cost, active.token, a, pdf};
    }
  }
  steps_.set_end(out);
}

/// Arcs are sorted, so a state with thousands is left at the first that cannot reach the beam.
void BeamSearch::take_other_arcs(float limit) {
  const Graph::Arc* arcs = graph_->arcs().data();
  const std::uint32_t no_pdf = graph_->no_pdf();
  const Active* actives = active_.begin();
  for_each_where(
      active_.size(), [&](std::size_t i) { return actives[i].end - actives[i].arc > 2; },
      [&](std::size_t i) {
        const Active active = actives[i];
        Step* out = steps_.room_for(active.end - active.arc);
        for (std::uint32_t a = active.arc + 2; a < active.end; ++a) {
          const Step step{active.cost + arcs[a].cost, active.token, a, SearchGraph::pdf(arcs[a])};
          if (step.cost > limit || step.pdf == no_pdf) break;
          frame_costs_.want(step.pdf);
          *out++ = step;
        }
        steps_.set_end(out);
      });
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
  // A layer has fewer tokens than the graph has arcs, so the next one cannot overflow.
  first_serial_ += tokens_.size();
  if (first_serial_ > UINT32_MAX - 1 - graph_->arcs().size()) {
    std::ranges::fill(serials_, 0);
    first_serial_ = 1;
  }
  tokens_.clear();
}

/// Gives each step within the cutoff a token and a link of its own.
/// Until end_layer(), a link's `slack` holds its whole cost.
void BeamSearch::make_tokens(float cutoff) {
  const Graph::Arc* arcs = graph_->arcs().data();
  const float* acoustic = frame_costs_.costs();
  const Step* steps = steps_.begin();
  heights_.clear();
  Height* height = heights_.room_for(steps_.size());
  Token* token = tokens_.room_for(steps_.size());
  Trellis::Link* link = trellis_.links().room_for(steps_.size());
  for_each_where(
      steps_.size(), [&](std::size_t i) { return steps[i].cost <= cutoff; },
      [&](std::size_t i) {
        const Step step = steps[i];
        const Graph::Arc arc = arcs[step.arc];
        *token++ = {step.cost, arc.to};
        *link++ = {step.from, 0, step.arc, step.cost, acoustic[step.pdf]};
        *height++ = SearchGraph::target_height(arc);
        __builtin_prefetch(&serials_[arc.to], 1);
      });
  tokens_.set_end(token);
  trellis_.links().set_end(link);
}

/// Of the tokens that share a state, the last takes over the others' links and their best cost.
void BeamSearch::recombine(std::size_t first_link) {
  const std::span<Token> tokens = tokens_;
  Trellis::Link* links = trellis_.links().begin() + first_link;
  std::uint32_t* serials = serials_.data();
  const std::uint32_t first_serial = first_serial_;
  for (std::uint32_t i = 0; i < tokens.size(); ++i) serials[tokens[i].state] = first_serial + i;
  for_each_where(
      tokens.size(),
      [&](std::size_t i) { return (links[i].to = serials[tokens[i].state] - first_serial) != i; },
      [&](std::size_t i) {
        float& kept = tokens[links[i].to].cost;
        kept = std::min(kept, std::exchange(tokens[i].cost, kInfiniteCost));
      });
  const Height* heights = heights_.begin();
  for_each_where(
      tokens.size(), [&](std::size_t i) { return (heights[i] > 0) & (links[i].to == i); },
      [&](std::uint32_t i) {
        by_height_[heights[i]].push_back(i);
        __builtin_prefetch(&graph_->arcs()[graph_->first_arc(tokens[i].state + 1) - 1]);
      });
}

void BeamSearch::follow_epsilons(float cutoff) {
  const Graph::Arc* arcs = graph_->arcs().data();
  for (std::size_t height = by_height_.size() - 1; height > 0; --height) {
    for (const std::uint32_t from : by_height_[height]) {
      const Token source = tokens_[from];
      const std::uint32_t first = graph_->first_arc(source.state);
      for (auto a = graph_->first_arc(source.state + 1); a-- > first;) {
        const float cost = source.cost + arcs[a].cost;
        if (SearchGraph::pdf(arcs[a]) != graph_->no_pdf() || cost > cutoff) break;
        const auto count = static_cast<std::uint32_t>(tokens_.size());
        // A stale serial wraps round to a huge number, and so gives the next new token.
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
