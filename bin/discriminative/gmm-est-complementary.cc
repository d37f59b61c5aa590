#include "base/program.h"
#include "gmm/ebw.h"
#include "gmm/i_smoothing.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Updates a complementary model by extended Baum-Welch.\n"
      "With base statistics, any --alpha may be tried. With none, --alpha must be the one with\n"
      "which gmm-acc-discriminative gathered the statistics; another is refused.",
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
    const std::vector<std::string> base_files = args.rest(3, 1);
    const StatsAlpha wanted = base_files.empty() ? StatsAlpha{.alpha = static_cast<float>(alpha)}
                                                 : StatsAlpha{.separate = true};
    EbwStats stats{read_stats_of(model, args[1], wanted), read_stats_of(model, args[2], wanted)};
    std::vector<GmmStats> bases;
    bases.reserve(base_files.size());
    for (const std::string& file : base_files) bases.push_back(read_stats_of(model, file, wanted));
    const EbwResult result = ebw_update(model, complementary_stats(std::move(stats), bases, alpha),
                                        ebw, read_prior(model, smoothing));

    result.report.add_to(figures);
    write_object(args.back(), result.model, binary_if(binary));
    figures.commit();
  });
}
