#include "base/program.h"
#include "gmm/model.h"
#include "hmm/phone_sets.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Multiplies the likelihoods of some phones by a factor.",
                    "<phones> <model-in> <model-out>", "--boost=1.25 1:2:3 final.mdl boosted.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    float boost = 1.5F;
    options.add("boost", boost, "The factor.", kPositive);
    const Arguments args = options.parse();

    auto model = read_object<GmmModel>(args[1]);
    boost_phones(model, parse_phone_list(args[0], model.transitions.topology()), boost);
    write_object(args[2], model, binary_if(binary));
  });
}
