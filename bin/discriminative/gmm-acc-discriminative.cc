#include <deque>

#include "base/program.h"
#include "train/gmm_pass.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Rescores lattices and gathers the statistics for one discriminative update of a model.\n"
      "They are for gmm-est-mmi, or, if there are base lattices, for gmm-est-complementary.",
      "<model> <features> <alignments> <numerator-lattices> <denominator-lattices> "
      "[<base-lattices>...] <num-stats-out> <den-stats-out>",
      "--silence-phones=1:2 0.mdl scp:feats.scp ark:ali.ark ark:num.lat ark:den.lat num.acc "
      "den.acc"};
  return run_program(argc, argv, usage, [](Options& options) {
    GmmPassOptions pass;
    std::string base_file, ml_file;
    bool binary = true;
    pass.register_with(options);
    options.add("base-stats", base_file,
                "Write the bases' statistics to this file and cancel nothing, so that "
                "gmm-est-complementary can try any --alpha.");
    options.add("ml-stats", ml_file,
                "Also write the ML statistics of the alignments to this file, for I-smoothing.");
    options.add("binary", binary, "Write the statistics in binary.");
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();
    pass.separate_base = !base_file.empty();
    pass.with_ml = !ml_file.empty();

    const auto model = read_object<GmmModel>(args[0]);
    const GmmPassResult result =
        run_gmm_pass(model, args[1], {args[2], args[3], args[4], args.rest(5, 2)}, pass, batch);

    result.add_to(figures);
    const std::vector<std::string> files{args[args.size() - 2], args.back(), base_file};
    std::deque<Output> outputs;
    for (std::size_t i = 0; i < result.stats.size(); ++i) {
      write_object(outputs.emplace_back(files[i]), result.stats[i], binary_if(binary));
    }
    if (result.ml_stats) {
      write_object(outputs.emplace_back(ml_file), *result.ml_stats, binary_if(binary));
    }
    for (Output& output : outputs) output.commit();
    figures.commit();
  });
}
