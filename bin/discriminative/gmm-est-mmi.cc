#include "base/program.h"
#include "gmm/ebw.h"
#include "gmm/i_smoothing.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Updates means, variances and weights by extended Baum-Welch, for MMI or any other "
      "criterion.",
      "<model-in> <num-stats> <den-stats> <model-out>", "--tau=400 0.mdl num.acc den.acc 1.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    EbwOptions ebw;
    ISmoothingOptions smoothing;
    bool binary = true;
    ebw.register_with(options);
    smoothing.register_with(options);
    options.add("binary", binary, "Write the model in binary.");
    Figures figures(options);
    const Arguments args = options.parse();

    const auto model = read_object<GmmModel>(args[0]);
    const StatsAlpha plain{.alpha = 0};
    const EbwStats stats{read_stats_of(model, args[1], plain),
                         read_stats_of(model, args[2], plain)};
    const EbwResult result = ebw_update(model, stats, ebw, read_prior(model, smoothing));

    result.report.add_to(figures);
    write_object(args[3], result.model, binary_if(binary));
    figures.commit();
  });
}
