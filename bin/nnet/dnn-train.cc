#include "base/program.h"
#include "nnet/cross_entropy.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Trains a network for one epoch by cross-entropy, on shuffled frames.\n"
      "Some utterances are held out, to measure it. Tables are read out of order, so give files.",
      "<network-in> <features> <alignments> <network-out>",
      "--epoch=1 --epochs=8 --num-threads=4 0.mdl scp:feats.scp ark:ali.ark 1.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    EpochOptions schedule;
    CrossEntropyOptions training;
    bool binary = true;
    schedule.register_with(options);
    training.register_with(options);
    options.add("binary", binary, "Write the model in binary.");
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();

    auto model = read_object<NetworkModel>(args[0]);
    Epoch epoch(model, {args[0], args[1], args[2]}, schedule, batch);
    const double cross_entropy = train_by_cross_entropy(model.network, epoch, training, batch);
    epoch.finish(figures);
    figures.add("cross_entropy", cross_entropy);
    write_object(args[3], model, binary_if(binary));
    figures.commit();
  });
}
