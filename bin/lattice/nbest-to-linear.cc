#include "base/program.h"
#include "io/table.h"
#include "lattice/best_path.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Takes apart lattices of one path each. An empty name leaves a table out.",
      "<paths> <alignments-out> [<words-out>] [<graph-costs-out>] [<acoustic-costs-out>]",
      "ark:nbest.ark '' ark,t:words.int ark,t:graph.txt ark,t:acoustic.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    const Arguments args = options.parse();

    TableReader<Lattice> lattices(args[0]);
    TableWriter alignments(args[1]), words(args[2]), graph(args[3]), acoustic(args[4]);
    batch.run(
        lattices,
        [](const std::string&, const Lattice& lattice) {
          if (std::ssize(lattice.arcs.values()) >= std::max(lattice.num_states(), 1)) {
            fail_utterance("the lattice has several paths; pass it through lattice-to-nbest");
          }
          return best_path(lattice, {});
        },
        [&](const std::string& key, const Path& path) {
          alignments.write(key, path.alignment);
          words.write(key, path.words);
          graph.write(key, static_cast<float>(path.graph_cost));
          acoustic.write(key, static_cast<float>(path.acoustic_cost));
        });
    batch.finish();
    for (TableWriter* writer : {&alignments, &words, &graph, &acoustic}) writer->commit();
  });
}
