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
    const Arguments args = options.parse();

    write_object(args[1], read_object<GmmModel>(args[0]), binary_if(binary));
  });
}
