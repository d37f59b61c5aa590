#include "decode/aligner.h"

#include <cmath>

#include "io/codec.h"

namespace quorum {
namespace {

/// A path that falls out of the beam is lost for good, and the longer an utterance is, the further
/// behind its true path may fall somewhere. The retry beam is taken to suit half a minute, and the
/// need to grow as a random walk does. So nothing changes under two minutes.
double widest_beam(const AlignOptions& options, int num_frames) {
  constexpr double kUsualFrames = 3000;
  return options.retry_beam * std::sqrt(num_frames / kUsualFrames);
}

}  // namespace

void AlignOptions::register_with(Options& options) {
  options.add("transition-scale", scales.transition, "Scale of the choice between HMM states.",
              at_least(0));
  options.add("self-loop-scale", scales.self_loop, "Scale of staying in a state, or leaving it.",
              at_least(0));
  options.add("acoustic-scale", acoustic_scale, "Scale of the log-likelihoods.",
              between(1e-4, 1e4));
  options.add("beam", beam, "Search beam.", kPositive);
  options.add("retry-beam", retry_beam,
              "A wider beam, for an utterance that fails. It widens further for one of minutes.",
              at_least(0));
  options.ignore("careful");
}

TrainingGraphParts::TrainingGraphParts(const std::string& tree_file,
                                       const std::string& lexicon_file,
                                       const Transitions& model_transitions)
    : tree(read_object<ContextTree>(tree_file)),
      lexicon(read_object<Graph>(lexicon_file)),
      transitions(model_transitions) {
  if (tree.num_pdfs() != transitions.num_pdfs()) {
    fail("{}: the tree has {} pdfs and the model has {}; they do not belong together", tree_file,
         tree.num_pdfs(), transitions.num_pdfs());
  }
}

Aligner::Aligner(const TrainingGraphParts& parts, const AlignOptions& options)
    : transitions_(parts.transitions),
      options_(options),
      compiler_(parts.tree, parts.transitions, parts.lexicon, options.scales) {}

Lattice Aligner::align(const Words& words, Scorer& scorer, float lattice_beam) {
  const SearchGraph graph(compiler_.compile(words), transitions_);
  SearchOptions search{.acoustic_scale = options_.acoustic_scale,
                       .beam = options_.beam,
                       .lattice_beam = lattice_beam,
                       .min_active = 20};
  SearchResult found = search_.run(graph, scorer, search);
  if (!found.reached_final && options_.retry_beam > search.beam) {
    search.beam = options_.retry_beam;
    found = search_.run(graph, scorer, search);
  }
  while (!found.reached_final && 2 * search.beam <= widest_beam(options_, scorer.num_frames())) {
    search.beam *= 2;
    found = search_.run(graph, scorer, search);
  }
  if (!found.reached_final) {
    fail_utterance("its {} words do not align with its {} frames, even at beam {}", words.size(),
                   scorer.num_frames(), search.beam);
  }
  return std::move(found.lattice);
}

}  // namespace quorum
