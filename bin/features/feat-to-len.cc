#include "base/program.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Writes the number of frames of each utterance, or with one argument prints their total.",
      "<features-in> [<lengths-out>]", "scp:feats.scp ark,t:utt2num_frames"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    const Arguments args = options.parse();

    const auto length = [](const std::string&, const Matrix& features) { return features.rows(); };
    if (args.size() == 2) {
      map_table<Matrix>(batch, args[0], args[1], length);
      return;
    }
    TableReader<Matrix> reader(args[0]);
    std::int64_t total = 0;
    batch.run(reader, length, [&](const std::string&, int frames) { total += frames; });
    batch.finish();
    write_text("-", fmt::format("{}\n", total));
  });
}
