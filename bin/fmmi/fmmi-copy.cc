#include "base/program.h"
#include "io/codec.h"
#include "transform/fmmi_model.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Copies an f-bMMI model, or takes its GMM out, or puts another in.",
                    "<model-in> <model-out>", "--set-gmm=updated.gmm 1.mdl 2.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    std::string gmm_file;
    bool gmm_only = false, binary = true;
    options.add("set-gmm", gmm_file, "Replace the GMM with this model.");
    options.add("gmm-only", gmm_only, "Write the GMM alone, for use on transformed features.");
    options.add("binary", binary, "Write in binary.");
    const Arguments args = options.parse();

    auto model = read_object<FmmiModel>(args[0]);
    if (!gmm_file.empty()) model.gmm = read_object<GmmModel>(gmm_file);
    if (model.gmm.dim() != model.transform.dim()) {
      fail("{} has dimension {}, and the transform of {} has {}", gmm_file, model.gmm.dim(),
           args[0], model.transform.dim());
    }
    if (gmm_only) {
      write_object(args[1], model.gmm, binary_if(binary));
    } else {
      write_object(args[1], model, binary_if(binary));
    }
  });
}
