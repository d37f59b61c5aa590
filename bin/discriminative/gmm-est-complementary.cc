#include "base/program.h"
#include "gmm/ebw.h"
#include "gmm/i_smoothing.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Updates a complementary model by extended Baum-Welch.\n"
      "With base statistics, any --alpha may be tried. With none, --alpha must be the one with\n"
      "which gmm-acc-discriminative gathered the statistics.",
      "<model-in> <num-stats> <den-stats> [<base-stats>...] <model-out>",
      "--alpha=0.75 0.mdl num.acc den.acc 1.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    EbwOptions ebw;
    ISmoothingOptions smoothing;
    double alpha = 0.75;
    bool binary = true;
    options.add("alpha", alpha, "How hard to push away from the base systems.", at_least(0));
    ebw.register_with(options);
    smoothing.register_with(options);
    options.add("binary", binary, "Write the model in binary.");
    Figures figures(options);
    const Arguments args = options.parse();

    const auto model = read_object<GmmModel>(args[0]);
    EbwStats stats{read_stats_of(model, args[1]), read_stats_of(model, args[2])};
    std::vector<GmmStats> bases;
    for (const std::string& file : args.rest(3, 1)) bases.push_back(read_stats_of(model, file));
    const EbwResult result = ebw_update(model, complementary_stats(std::move(stats), bases, alpha),
                                        ebw, read_prior(model, smoothing));

    result.report.add_to(figures);
    write_object(args.back(), result.model, binary_if(binary));
    figures.commit();
  });
}
