#include "base/program.h"
#include "gmm/model.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Copies a model, to binary or to text.", "<model-in> <model-out>",
                    "--binary=false final.mdl final.txt"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    bool best_gaussian = false;
    options.add("best-gaussian", best_gaussian,
                "Have the copy score by each pdf's best Gaussian, or not; by default as before.");
    const Arguments args = options.parse();

    auto model = read_object<GmmModel>(args[0]);
    if (options.given("best-gaussian")) model.best_gaussian = best_gaussian;
    write_object(args[1], model, binary_if(binary));
  });
}
