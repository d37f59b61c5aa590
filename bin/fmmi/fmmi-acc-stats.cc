#include "base/program.h"
#include "train/fmmi_pass.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Rescores lattices and gathers the gradient of a criterion by an f-bMMI model's feature\n"
      "transform, for fmmi-est. With base lattices, the criterion is the complementary one.",
      "<model> <features> <alignments> <numerator-lattices> <denominator-lattices> "
      "[<base-lattices>...] <stats-out>",
      "--silence-phones=1:2 --num-stats=num.acc --den-stats=den.acc --ml-stats=ml.acc 0.mdl "
      "ark:feats.ark ark:ali.ark ark:num.lat ark:den.lat 0.facc"};
  return run_program(argc, argv, usage, [](Options& options) {
    FmmiPassOptions pass;
    bool binary = true;
    pass.register_with(options);
    options.add("binary", binary, "Write the statistics in binary.");
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();

    const auto model = read_object<FmmiModel>(args[0]);
    const FmmiPassResult result =
        run_fmmi_pass(model, args[1], {args[2], args[3], args[4], args.rest(5, 1)}, pass, batch);

    result.totals.add_to(figures);
    write_object(args.back(), result.stats, binary_if(binary));
    figures.commit();
  });
}
