#include "base/program.h"
#include "io/figures.h"
#include "nnet/initial_network.h"
#include "nnet/training_set.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes a hybrid model with random weights, for dnn-train.\n"
      "It takes the HMMs of a model of any kind, and its input scaling and priors from the data.",
      "<model-in> <features> <alignments> <network-out>",
      "--hidden-layers=3 --hidden-units=512 final.mdl scp:feats.scp ark:ali.ark 0.mdl"};
  return run_program(argc, argv, usage, [](Options& options) {
    NetworkShape shape;
    int seed = 0;
    bool binary = true;
    shape.register_with(options);
    options.add("seed", seed, "Seeds the weights.");
    options.add("binary", binary, "Write the model in binary.");
    Batch batch(options);
    Figures figures(options);
    const Arguments args = options.parse();

    NetworkModel model{read_transitions(args[0])};
    TableReader<Matrix> features(args[1]);
    TableLookup<Alignment> alignments(args[2]);
    DataSummary summary(model.transitions.num_pdfs());
    batch.run_on(
        1, features,
        [&](const std::string& key, Matrix x) {
          const int dim = summary.dim() > 0 ? summary.dim() : x.cols();
          return aligned_utterance(key, std::move(x), alignments.take(key), model.transitions, dim);
        },
        [&](const std::string&, const AlignedUtterance& u) { summary.add(u.features, u.pdfs); });
    alignments.finish();
    batch.finish();

    Random random(seed);
    model.network = summary.initial_network(shape, random);
    write_object(args[3], model, binary_if(binary));
    figures.add("parameters", static_cast<double>(model.network.num_parameters()));
    figures.commit();
  });
}
