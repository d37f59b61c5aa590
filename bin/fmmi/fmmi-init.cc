#include "base/program.h"
#include "io/codec.h"
#include "io/figures.h"
#include "transform/fmmi_model.h"
#include "transform/offset_gaussians.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Gives a GMM model a feature transform for f-bMMI, which changes nothing until it is "
      "trained.\nIts Gaussians are clusters of the model's, re-estimated on a sample of the "
      "frames.",
      "<gmm-model> <features>... <model-out>", "--context=2 final.mdl ark:feats.ark 0.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    OffsetOptions shape;
    int num_gaussians = 100, num_frames = 100000, iterations = 4;
    bool binary = true;
    shape.register_with(options);
    options.add("num-gaussians", num_gaussians, "Most Gaussians in the transform.", at_least(1));
    options.add("num-frames", num_frames, "Most frames in the sample.", at_least(1));
    options.add("iterations", iterations, "Rounds of re-estimation.", at_least(0));
    options.add("binary", binary, "Write the model in binary.");
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();

    auto gmm = read_object<GmmModel>(args[0]);
    const Matrix frames = sample_frames(args.rest(1, 1), gmm.dim(), num_frames, batch);
    Gmm gaussians = refit_gaussians(cluster_gaussians(gmm, num_gaussians), frames, iterations);

    figures.add("gaussians", gaussians.size());
    const FmmiModel model{{std::move(gaussians), shape}, std::move(gmm)};
    write_object(args.back(), model, binary_if(binary));
    figures.commit();
  });
}
