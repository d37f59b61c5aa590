#include "base/program.h"
#include "gmm/initial_model.h"
#include "gmm/mix_up.h"
#include "gmm/tree_builder.h"
#include "io/codec.h"
#include "io/figures.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Grows a phonetic decision tree, and makes a first model for it.",
                    "<lang-dir> <tree-stats>... <tree-out> <model-out>",
                    "--max-leaves=2000 --mix-up=2000 lang 1.treeacc 2.treeacc tree 1.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    std::string occupancies_file;
    options.add("write-occs", occupancies_file, "Also write the frames of each pdf to this file.");
    TreeOptions growth;
    growth.register_with(options);
    MixUpOptions mix;
    mix.register_with(options);
    Figures figures(options);
    const Arguments args = options.parse();
    growth.seed = mix.seed;

    const TreeLang lang = TreeLang::read(args[0]);
    const TreeStats stats = read_summed_tree_stats(args.rest(1, 2));
    const BuiltTree built = build_tree(stats, lang, growth);
    GmmModel model =
        model_from_leaves({built.tree, lang.topology}, built.leaves, stats.variance_floor());
    resize_mixtures(model, built.occupancies(), mix);
    write_object(args[args.size() - 2], built.tree, binary_if(binary));
    write_object(args.back(), model, binary_if(binary));
    write_occupancies(occupancies_file, built.occupancies(), binary_if(binary));

    figures.add("frames", built.frames);
    figures.add("gain_per_frame", built.gain / built.frames);
    figures.add("leaves_before_merging", built.leaves_before_merging);
    figures.add("pdfs", model.num_pdfs());
    figures.add("gaussians", model.num_gaussians());
    figures.commit();
  });
}
