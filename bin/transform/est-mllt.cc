#include "base/linalg.h"
#include "base/program.h"
#include "io/figures.h"
#include "transform/mllt.h"
#include "transform/stats_files.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Estimates the square MLLT transform from the statistics of gmm-acc-mllt.",
                    "<transform-out> <stats>...", "mllt.mat mllt.1.acc mllt.2.acc"};
  return run_program(argc, argv, usage, [](Options& options) {
    Figures figures(options);
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    const Arguments args = options.parse();

    const auto stats = sum_stats_files<MlltStats>(args.rest(1));
    const TransformEstimate mllt = estimate_mllt(stats);
    figures.add("frames", stats.objective.count);
    figures.add("gain_per_frame", mllt.gain / stats.objective.count);
    figures.add("log_determinant", log_determinant(mllt.transform));
    write_object(args[0], Matrix(mllt.transform), binary_if(binary));
    figures.commit();
  });
}
