#include "criterion/minimum_error_program.h"

#include "criterion/minimum_error.h"
#include "io/figures.h"
#include "io/table.h"
#include "lattice/rescore.h"

namespace quorum {

void write_minimum_error_posteriors(Options& options, FrameAccuracy::Unit unit) {
  Scales scales;
  std::vector<PhoneId> silence;
  bool one_silence_class = false;
  options.add("acoustic-scale", scales.acoustic, "Scale of acoustic costs.", at_least(0));
  options.add("lm-scale", scales.graph, "Scale of graph costs.", at_least(0));
  options.add("silence-phones", silence, "The phones of silence and noise.");
  options.add("one-silence-class", one_silence_class,
              "Count any silence as right against any other, rather than never.");
  Batch batch(options);
  Figures figures(options);
  const Arguments args = options.parse();

  const Transitions transitions = read_transitions(args[0]);
  const auto accuracy =
      FrameAccuracy::for_minimum_error(transitions, unit, silence, one_silence_class);
  TableLookup<Alignment> alignments(args[1]);
  TableReader<Lattice> lattices(args[2]);
  TableWriter posteriors(args[3]);
  double objective = 0;
  double frames = 0;
  batch.run(
      lattices,
      [&](const std::string& key, const Lattice& lattice) {
        const Alignment reference = alignments.take(key);
        check_path(reference, transitions);
        check_lattice(lattice, transitions);
        const Term term = expected_accuracy(lattice, scales, accuracy.of_arcs(lattice, reference));
        return std::pair(sum_by_transition(term.derivatives[0]), term.value);
      },
      [&](const std::string& key, const std::pair<Posterior, double>& result) {
        posteriors.write(key, result.first);
        frames += result.first.size();
        objective += result.second;
      });
  alignments.finish();
  batch.finish();

  figures.add("objective_per_frame", objective / std::max(frames, 1.0));
  figures.add("objective", objective);
  figures.add("frames", frames);
  posteriors.commit();
  figures.commit();
}

}  // namespace quorum
