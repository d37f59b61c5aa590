#include "base/program.h"
#include "gmm/mix_up.h"
#include "io/codec.h"
#include "io/figures.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Splits or merges a model's Gaussians.", "<model-in> <occupancies> <model-out>",
                    "--mix-up=4000 1.mdl 1.occs 2.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    MixUpOptions mix;
    mix.register_with(options);
    Figures figures(options);
    const Arguments args = options.parse();

    auto model = read_object<GmmModel>(args[0]);
    const auto occupancies = read_object<std::vector<double>>(args[1]);
    if (occupancies.size() != model.pdfs.size() || !all_finite(occupancies)) {
      fail("{}: expected {} finite counts, one for each pdf; is it from another model?", args[1],
           model.num_pdfs());
    }
    resize_mixtures(model, occupancies, mix);
    write_object(args[2], model, binary_if(binary));
    figures.add("gaussians", model.num_gaussians());
    figures.commit();
  });
}
