#include "base/program.h"
#include "io/table.h"
#include "model/acoustic_model.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Writes the log-likelihood of each pdf (column) at each frame (row).",
                    "<model> <features-in> <likelihoods-out>", "final.mdl ark:feats.ark ark,t:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    const Arguments args = options.parse();

    const AcousticModel model(args[0]);
    map_table<Matrix>(batch, args[1], args[2], [&](const std::string&, const Matrix& features) {
      return score_all(*model.scorer(features));
    });
  });
}
