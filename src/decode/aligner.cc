#include "decode/aligner.h"

#include "io/codec.h"

namespace quorum {

void AlignOptions::register_with(Options& options) {
  options.add("transition-scale", scales.transition, "Scale of the choice between HMM states.",
              at_least(0));
  options.add("self-loop-scale", scales.self_loop, "Scale of staying in a state, or leaving it.",
              at_least(0));
  options.add("acoustic-scale", acoustic_scale, "Scale of the log-likelihoods.",
              between(1e-4, 1e4));
  options.add("beam", beam, "Search beam.", kPositive);
  options.add("retry-beam", retry_beam, "A wider beam, for an utterance that fails.", at_least(0));
  options.ignore("careful");
}

Pronouncer::Pronouncer(const std::string& tree_file, const std::string& lexicon_file,
                       const Transitions& model_transitions)
    : tree(read_object<ContextTree>(tree_file)),
      lexicon(read_object<Graph>(lexicon_file)),
      transitions(model_transitions) {
  if (tree.num_pdfs() != transitions.num_pdfs()) {
    fail("{}: the tree has {} pdfs and the model has {}; they do not belong together", tree_file,
         tree.num_pdfs(), transitions.num_pdfs());
  }
}

Aligner::Aligner(const Pronouncer& pronouncer, const AlignOptions& options)
    : transitions_(pronouncer.transitions),
      options_(options),
      compiler_(pronouncer.tree, pronouncer.transitions, pronouncer.lexicon, options.scales) {}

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
  if (!found.reached_final) {
    fail_utterance("its {} words do not align with its {} frames, even at beam {}", words.size(),
                   scorer.num_frames(), search.beam);
  }
  return std::move(found.lattice);
}

}  // namespace quorum
