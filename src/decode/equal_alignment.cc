#include "decode/equal_alignment.h"

#include <algorithm>

#include "base/error.h"
#include "base/log_math.h"

namespace quorum {
namespace {

constexpr int kUnreachable = INT32_MAX / 2;

int frames_of(const Graph::Arc& arc) { return arc.input != 0 ? 1 : 0; }

/// For each state, the fewest frames in which a path from it can end.
std::vector<int> frames_to_end(const Graph& graph) {
  std::vector<int> frames(graph.num_states(), kUnreachable);
  for (bool lowered = true; std::exchange(lowered, false);) {
    for (int state = graph.num_states() - 1; state >= 0; --state) {
      int fewest = graph.final_costs[state] < kInfiniteCost ? 0 : frames[state];
      for (const Graph::Arc& arc : graph.arcs[state]) {
        fewest = std::min(fewest, frames[arc.to] + frames_of(arc));
      }
      lowered = std::exchange(frames[state], fewest) != fewest || lowered;
    }
  }
  return frames;
}

/// A step of the path, and the self-loop of the state that it enters; 0 where there is none.
struct Visit {
  std::int32_t entry, loop;
};

}  // namespace

Alignment equal_alignment(const Graph& graph, int num_frames, Random random) {
  const std::vector<int> needed = frames_to_end(graph);
  if (needed[graph.start] > num_frames) {
    fail_utterance("its {} frames are too few for its words", num_frames);
  }

  std::vector<Visit> visits;
  std::vector<Graph::Arc> choices;
  int spare = num_frames;
  for (int state = graph.start;;) {
    choices.clear();
    for (const Graph::Arc& arc : graph.arcs[state]) {
      if (arc.to == state && !visits.empty()) visits.back().loop = arc.input;
      if (arc.to != state && frames_of(arc) + needed[arc.to] <= spare) choices.push_back(arc);
    }
    const bool may_end = graph.final_costs[state] < kInfiniteCost;
    const std::size_t choice = random.below(choices.size() + (may_end ? 1 : 0));
    if (choice == choices.size()) break;
    visits.push_back({choices[choice].input, 0});
    spare -= frames_of(choices[choice]);
    state = choices[choice].to;
  }

  auto loops = std::ranges::count_if(visits, [](Visit visit) { return visit.loop != 0; });
  if (loops == 0 && spare > 0) fail_utterance("it has no words, or no HMM with a self-loop");
  Alignment alignment;
  for (const Visit visit : visits) {
    if (visit.entry != 0) alignment.push_back(TransitionId{visit.entry});
    if (visit.loop == 0) continue;
    const int repeats = static_cast<int>((spare + loops / 2) / loops);
    alignment.insert(alignment.end(), repeats, TransitionId{visit.loop});
    spare -= repeats;
    --loops;
  }
  return alignment;
}

}  // namespace quorum
