#include "support/lattices.h"

#include "lattice/builder.h"
#include "support/files.h"

namespace quorum::test {
namespace {

void list_paths_from(const Lattice& lattice, int state, const ListedPath& so_far,
                     std::vector<ListedPath>& paths) {
  if (state + 1 == lattice.num_states()) paths.push_back(so_far);
  for (const Lattice::Arc& arc : lattice.arcs[state]) {
    ListedPath longer = so_far;
    longer.append(lattice, arc);
    longer.arcs.push_back(static_cast<int>(&arc - lattice.arcs.values().data()));
    list_paths_from(lattice, arc.to, longer, paths);
  }
}

}  // namespace

Lattice random_lattice(Random& random, const LatticeShape& shape) {
  std::vector<int> times{0};
  while (std::ssize(times) < shape.num_states) {
    times.push_back(times.back() + random.below(shape.most_frames + 1));
  }
  const int last = shape.num_states - 1;
  LatticeBuilder builder;
  const auto add_arc = [&](int from, int to) {
    Alignment frames(times[to] - times[from]);
    for (TransitionId& id : frames) id = TransitionId{1 + random.below(shape.num_transition_ids)};
    const bool wordless = random.uniform() < shape.wordless_share;
    const WordId word = wordless ? kNoWord : WordId{1 + random.below(shape.num_words)};
    const auto graph_cost = static_cast<float>(random.uniform(0, 2));
    const auto acoustic_cost = static_cast<float>(random.uniform(-5, 15));
    builder.add_arc(from, to, word, graph_cost, acoustic_cost, frames);
  };
  for (int state = 0; state < last; ++state) add_arc(state, state + 1);
  for (int i = 0; i < shape.extra_arcs && last > 0; ++i) {
    const int from = random.below(last);
    add_arc(from, from + 1 + random.below(std::min(3, last - from)));
  }
  return builder.build(0, last);
}

Lattice lattice_from_text(const std::string& lines) { return parse<Lattice>("\n" + lines + "\n"); }

std::vector<ListedPath> all_paths(const Lattice& lattice) {
  std::vector<ListedPath> paths;
  if (!lattice.empty()) list_paths_from(lattice, 0, {}, paths);
  return paths;
}

std::vector<ListedPath> paths_by_cost(const Lattice& lattice, Scales scales) {
  std::vector<ListedPath> paths = all_paths(lattice);
  std::ranges::sort(paths, {}, [&](const ListedPath& path) { return path.cost(scales); });
  return paths;
}

bool same_path(const Path& a, const Path& b) {
  return a.words == b.words && a.alignment == b.alignment &&
         std::abs(a.graph_cost - b.graph_cost) < 1e-4 &&
         std::abs(a.acoustic_cost - b.acoustic_cost) < 1e-4;
}

bool same_paths(const Lattice& a, const Lattice& b) {
  return std::ranges::is_permutation(all_paths(a), all_paths(b), same_path);
}

int word_errors(const Words& reference, const Words& hypothesis) {
  std::vector errors(reference.size() + 1, std::vector<int>(hypothesis.size() + 1));
  for (int i = 0; i <= std::ssize(reference); ++i) {
    for (int j = 0; j <= std::ssize(hypothesis); ++j) {
      errors[i][j] =
          i == 0 || j == 0
              ? i + j
              : std::min({errors[i - 1][j] + 1, errors[i][j - 1] + 1,
                          errors[i - 1][j - 1] + (reference[i - 1] != hypothesis[j - 1])});
    }
  }
  return errors.back().back();
}

bool is_sorted_and_trimmed(const Lattice& lattice) {
  std::vector<bool> entered(lattice.num_states());
  for (int state = 0; state < lattice.num_states(); ++state) {
    if (state > 0 && !entered[state]) return false;
    if (lattice.arcs[state].empty() != (state + 1 == lattice.num_states())) return false;
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      if (arc.to <= state || arc.to >= lattice.num_states()) return false;
      entered[arc.to] = true;
    }
  }
  return true;
}

Words best_words(const ConfusionNetwork& network) {
  Words words;
  for (const auto& slot : network.slots) {
    if (slot.entries[0].word != kNoWord) words.push_back(slot.entries[0].word);
  }
  return words;
}

}  // namespace quorum::test
