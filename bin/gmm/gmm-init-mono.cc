#include "base/program.h"
#include "base/text.h"
#include "gmm/initial_model.h"
#include "hmm/phone_sets.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Makes a monophone tree, and a model in which every pdf is the same Gaussian.",
      "<topology> <dimension> <model-out> <tree-out>",
      "--shared-phones=lang/phones/sets.int --train-feats=ark:feats.ark lang/topo 39 0.mdl tree"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    std::string shared_phones;
    std::string train_feats;
    float perturb_factor = 0;
    options.add("shared-phones", shared_phones,
                "File with a line for each set of phones that share their pdfs.");
    options.add("train-feats", train_feats,
                "Features that give the mean and variance, else 0 and 1.");
    options.add("perturb-factor", perturb_factor,
                "Move each mean at random, by this many standard deviations.", between(0, 10));
    Batch batch(options);
    const Arguments args = options.parse();

    const int dim = parse_number<int>(args[1]).value_or(0);
    if (dim < 1 || dim > 10000) fail("expected a dimension from 1 to 10000, found '{}'", args[1]);
    const auto topology = read_object<Topology>(args[0]);
    const ContextTree tree = ContextTree::monophone(
        topology,
        shared_phones.empty() ? PhoneSets() : read_disjoint_phone_sets(shared_phones, topology));
    const Moments global =
        train_feats.empty() ? standard_moments(dim) : gather_moments(train_feats, dim, batch);
    write_object(args[2], flat_start_model({tree, topology}, global, perturb_factor),
                 binary_if(binary));
    write_object(args[3], tree, binary_if(binary));
  });
}
