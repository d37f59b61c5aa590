#include "base/program.h"
#include "train/network_pass.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Trains a network for one epoch by a sequence criterion, on shuffled utterances.\n"
      "With base lattices, it is trained to be complementary to their systems.\n"
      "Some utterances are held out, to measure it. Tables are read out of order, so give files.",
      "<network-in> <features> <alignments> <numerator-lattices> <denominator-lattices> "
      "[<base-lattices>...] <network-out>",
      "--silence-phones=1:2 0.mdl scp:feats.scp ark:ali.ark ark:num.lat ark:den.lat 1.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    EpochOptions schedule{.learning_rate = 1e-4, .final_learning_rate = 1e-5, .weight_decay = 0};
    NetworkPassOptions training;
    bool binary = true;
    schedule.register_with(options);
    training.register_with(options);
    options.add("binary", binary, "Write the model in binary.");
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();

    auto model = read_object<NetworkModel>(args[0]);
    Epoch epoch(model, {args[0], args[1], args[2]}, schedule, batch);
    NetworkPass pass(model, {args[2], args[3], args[4], args.rest(5, 1)}, training, batch);
    pass.train(epoch);
    epoch.finish(figures);
    pass.totals().add_to(figures);
    write_object(args.back(), model, binary_if(binary));
    figures.commit();
  });
}
