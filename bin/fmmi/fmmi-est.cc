#include "base/program.h"
#include "io/codec.h"
#include "io/figures.h"
#include "transform/offset_stats.h"
#include "transform/stats_files.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Updates an f-bMMI model's feature transform from the sum of the statistics.\n"
      "Its GMM is left as it is; gmm-est-rescale makes that follow.",
      "<model-in> <stats>... <model-out>", "--learning-rate=0.05 0.mdl 0.1.facc 0.2.facc 1.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    OffsetUpdateOptions update;
    bool binary = true;
    update.register_with(options);
    options.add("binary", binary, "Write the model in binary.");
    Figures figures(options);
    const Arguments args = options.parse();

    auto model = read_object<FmmiModel>(args[0]);
    const auto stats = sum_stats_files<OffsetStats>(args.rest(1, 1));
    if (!stats.same_shape(OffsetStats(model.transform))) {
      fail("{} was gathered with another feature transform than that of {}", args[1], args[0]);
    }
    figures.add("predicted_gain_per_frame", update_offsets(model, stats, update) / stats.frames);
    figures.add("frames", stats.frames);
    write_object(args.back(), model, binary_if(binary));
    figures.commit();
  });
}
