#include "base/program.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Writes the number of frames of each utterance.", "<features-in> <lengths-out>",
                    "scp:feats.scp ark,t:utt2num_frames"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    const Arguments args = options.parse();

    map_table<Matrix>(batch, args[0], args[1],
                      [](const std::string&, const Matrix& features) { return features.rows(); });
  });
}
