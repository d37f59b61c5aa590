#include <numeric>

#include "base/program.h"
#include "io/figures.h"
#include "transform/lda.h"
#include "transform/stats_files.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Estimates an LDA projection from the statistics of acc-lda.",
                    "<transform-out> <stats>...", "--dim=40 lda.mat lda.1.acc lda.2.acc"};
  return run_program(argc, argv, usage, [](Options& options) {
    Figures figures(options);
    LdaOptions lda_options;
    lda_options.register_with(options);
    std::string full_file;
    options.add("write-full-matrix", full_file, "Also write every row to this file.");
    bool binary = true;
    options.add("binary", binary, "Write in binary.");
    const Arguments args = options.parse();

    const auto stats = sum_stats_files<LdaStats>(args.rest(1));
    const LdaEstimate lda = estimate_lda(stats, lda_options);
    const std::vector<double>& variances = lda.between_variances;
    figures.add("frames", stats.total_count());
    figures.add("between_variance", std::reduce(variances.begin(), variances.end()));
    figures.add("between_variance_kept",
                std::reduce(variances.begin(), variances.begin() + lda_options.dim));
    if (!full_file.empty()) write_object(full_file, Matrix(lda.full), binary_if(binary));
    write_object(args[0], Matrix(lda.projection), binary_if(binary));
    figures.commit();
  });
}
