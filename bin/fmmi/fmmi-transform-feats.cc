#include "base/program.h"
#include "io/table.h"
#include "transform/fmmi_model.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Applies the feature transform of an f-bMMI model, for programs that take its GMM alone.\n"
      "The aligner, the decoder and lattice-rescore apply it by themselves.",
      "<model> <features-in> <features-out>", "final.mdl ark:feats.ark ark:transformed.ark"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    const Arguments args = options.parse();

    const auto model = read_object<FmmiModel>(args[0]);
    map_table<Matrix>(batch, args[1], args[2], [&](const std::string&, const Matrix& features) {
      return model.transform.apply(features);
    });
  });
}
