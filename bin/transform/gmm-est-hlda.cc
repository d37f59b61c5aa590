#include "base/program.h"
#include "io/figures.h"
#include "transform/hlda.h"
#include "transform/means.h"
#include "transform/stats_files.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Improves an HLDA transform and the model's means. A transform named '' is the identity.",
      "<model-in> <full-transform-in> <stats>... <model-out> <full-transform-out> <transform-out>",
      "1.mdl 1.full.mat hlda.acc 2.mdl 2.full.mat 2.mat"};
  return run_program(argc, argv, usage, [](Options& options) {
    Figures figures(options);
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    const Arguments args = options.parse();

    const auto model = read_object<GmmModel>(args[0]);
    const DoubleMatrix full(read_finite_transform(args[1]));
    const HldaEstimate hlda =
        estimate_hlda(sum_stats_files<HldaStats>(args.rest(2, 3)), model, full);
    figures.add("frames", hlda.count);
    figures.add("gain_per_frame", hlda.gain / hlda.count);
    const std::vector<std::string> outputs = args.rest(args.size() - 3);
    write_object(outputs[0], hlda.model, binary_if(binary));
    write_object(outputs[1], Matrix(hlda.full), binary_if(binary));
    write_object(outputs[2], Matrix(hlda.projection), binary_if(binary));
    figures.commit();
  });
}
