#include "base/program.h"
#include "io/codec.h"
#include "transform/means.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Applies a linear or affine transform to a model's means.",
                    "<transform> <model-in> <model-out>", "mllt.mat 2.mdl 3.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    const Arguments args = options.parse();

    const Matrix transform = read_finite_transform(args[0]);
    write_object(args[2], transform_means(read_object<GmmModel>(args[1]), transform),
                 binary_if(binary));
  });
}
