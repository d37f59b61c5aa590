#include "base/program.h"
#include "gmm/gather.h"
#include "gmm/mix_up.h"
#include "gmm/ml_update.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Re-estimates a model by maximum likelihood from the sum of the statistics.",
                    "<model-in> <stats>... <model-out>",
                    "--mix-up=4000 1.mdl 1.1.acc 1.2.acc 2.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    std::string occupancies_file;
    options.add("write-occs", occupancies_file, "Also write the frames of each pdf to this file.");
    MlUpdateOptions update;
    update.register_with(options);
    MixUpOptions mix;
    mix.register_with(options);
    Figures figures(options);
    const Arguments args = options.parse();

    auto model = read_object<GmmModel>(args[0]);
    const GmmStats stats = read_summed_stats(args.rest(1, 1));
    const MlUpdateReport report = update_ml(model, stats, update, args[1]);
    resize_mixtures(model, stats.occupancies(), mix);
    write_object(args.back(), model, binary_if(binary));
    write_occupancies(occupancies_file, stats.occupancies(), binary_if(binary));

    add_likelihood_figures(figures, stats);
    figures.add("improvement_per_frame", stats.frames > 0 ? report.improvement / stats.frames : 0);
    figures.add("floored_variances", report.floored_variances);
    figures.add("removed_gaussians", report.removed_gaussians);
    figures.add("gaussians", model.num_gaussians());
    figures.commit();
  });
}
