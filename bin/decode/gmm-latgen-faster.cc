#include "base/program.h"
#include "decode/decoder.h"
#include "graph/graph_file.h"
#include "io/figures.h"
#include "io/symbol_table.h"
#include "io/table.h"
#include "lattice/best_path.h"
#include "model/acoustic_model.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Decodes utterances to lattices.",
      "<model> <graph> <features-in> <lattices-out> [<words-out> [<alignments-out>]]",
      "--beam=13 --lattice-beam=6 --max-active=3000 final.mdl HCLG.fst ark:feats.ark ark:lat.gz"};
  return run_program(argc, argv, usage, [](Options& options) {
    DecoderOptions decoding;
    decoding.register_with(options);
    std::string words_file;
    options.add("word-symbol-table", words_file,
                "Log each best path, with the words in this file. A graph that names its words is "
                "renumbered to match.");
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();

    const AcousticModel model(args[0]);
    const SymbolTable symbols = words_file.empty() ? SymbolTable() : SymbolTable::read(words_file);
    const SearchGraph graph(
        read_decoding_graph(args[1], model.transitions(), words_file.empty() ? nullptr : &symbols),
        model.transitions());
    TableReader<Matrix> features(args[2]);
    TableWriter lattices(args[3]), words(args[4]), alignments(args[5]);

    double log_likelihood = 0, frames = 0;
    batch.run(
        features,
        [&, decoder = Decoder(graph, decoding)](const std::string& key, const Matrix& x) mutable {
          return decoder.decode(key, *model.scorer(x));
        },
        [&](const std::string& key, const Lattice& lattice) {
          const Path best = best_path(lattice, {decoding.search.acoustic_scale});
          lattices.write(key, lattice);
          words.write(key, best.words);
          alignments.write(key, best.alignment);
          if (!words_file.empty()) info("{} {}", key, symbols.spell(best.words));
          log_likelihood -= best.acoustic_cost;
          frames += static_cast<double>(best.alignment.size());
        });
    batch.finish();
    for (TableWriter* writer : {&lattices, &words, &alignments}) writer->commit();
    figures.add("log_likelihood_per_frame", log_likelihood / frames);
    figures.add("frames", frames);
    figures.commit();
  });
}
