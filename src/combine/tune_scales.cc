#include "combine/tune_scales.h"

#include <set>

#include "io/table.h"
#include "lattice/best_path.h"
#include "score/edit.h"

namespace quorum {
namespace {

/// A row for each LM weight, and a column for each penalty.
DoubleMatrix errors_on_grid(const Lattice& lattice, const Words& reference,
                            const Vocabulary& vocabulary, const ScaleGrid& grid) {
  if (lattice.empty()) fail_utterance("the lattice is empty");
  for (const Lattice::Arc& arc : lattice.arcs.values()) vocabulary.check(arc.word);
  DoubleMatrix errors(std::ssize(grid.lm_weights), std::ssize(grid.word_penalties));
  for (int r = 0; r < errors.rows(); ++r) {
    for (int c = 0; c < errors.cols(); ++c) {
      const Scales scales{.acoustic = 1 / grid.lm_weights[r],
                          .word_penalty = grid.word_penalties[c]};
      errors(r, c) = edit_distance(reference, vocabulary.scored(best_path(lattice, scales).words));
    }
  }
  return errors;
}

void prepare_axis(std::vector<float>& values, std::string_view option) {
  if (values.empty()) fail("--{} is empty", option);
  std::ranges::sort(values);
}

void note_edge(const std::vector<float>& values, int chosen, std::string_view option) {
  if (values.size() > 2 && (chosen == 0 || chosen + 1 == std::ssize(values))) {
    warn("the best value, {}, is at the edge of --{}; try a wider range", values[chosen], option);
  }
}

}  // namespace

std::string DecodingScales::to_config() const {
  return fmt::format("--lm-weight={:g}\n--word-penalty={:g}\n", lm_weight, word_penalty);
}

void ScaleGrid::register_with(Options& options) {
  options.add("lm-weights", lm_weights, "The LM weights to try; the acoustic scale is 1 over each.",
              between(1e-3, 1e3));
  options.add("word-penalties", word_penalties, "The costs of a word to try, added after scaling.",
              between(-1e3, 1e3));
}

Tuned<DecodingScales> tune_scales(const Transcripts& reference, const std::string& lattices,
                                  const Vocabulary& vocabulary, ScaleGrid grid, Batch& batch) {
  prepare_axis(grid.lm_weights, "lm-weights");
  prepare_axis(grid.word_penalties, "word-penalties");
  DoubleMatrix errors(std::ssize(grid.lm_weights), std::ssize(grid.word_penalties));
  std::set<std::string> scored;
  std::vector<std::string> without_reference;
  TableReader<Lattice> reader(lattices);
  batch.run(
      reader,
      [&](const std::string& key, const Lattice& lattice) {
        const auto found = reference.find(key);
        if (found == reference.end()) return DoubleMatrix();
        return errors_on_grid(lattice, found->second, vocabulary, grid);
      },
      [&](const std::string& key, const DoubleMatrix& own) {
        if (own.empty()) return without_reference.push_back(key);
        if (!scored.insert(key).second) fail("{}: the key {} appears twice", reader.name(), key);
        for (std::size_t i = 0; i < own.values().size(); ++i) errors.values()[i] += own.values()[i];
      });
  batch.finish();
  const std::vector<std::string> without_lattice = keys_missing(reference, scored);
  report_coverage(reader.name(), without_lattice, without_reference, reference);

  const GridPoint best = smoothed_minimum(errors);
  note_edge(grid.lm_weights, best.row, "lm-weights");
  note_edge(grid.word_penalties, best.col, "word-penalties");
  Tuned<DecodingScales> tuned{{grid.lm_weights[best.row], grid.word_penalties[best.col]},
                              std::llround(errors(best.row, best.col))};
  for (const std::string& key : without_lattice) tuned.errors += std::ssize(reference.at(key));
  return tuned;
}

}  // namespace quorum
