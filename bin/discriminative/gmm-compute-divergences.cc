#include "base/program.h"
#include "gmm/divergence.h"
#include "io/codec.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Writes the Kullback-Leibler divergences between a model's pdfs, for --criterion=md.\n"
      "Row p and column q of the matrix hold KL(p || q), by the unscented transform.",
      "<model> <matrix-out>", "final.mdl divergences.mat"};
  return run_program(argc, argv, usage, [](Options& options) {
    int num_threads = 1;
    bool binary = true;
    options.add("num-threads", num_threads, "Threads; they never change the result.",
                between(1, 1024));
    options.add("binary", binary, "Write the matrix in binary.");
    const Arguments args = options.parse();

    const Matrix table = pdf_divergences(read_object<GmmModel>(args[0]), num_threads);
    write_object(args[1], table, binary_if(binary));
  });
}
