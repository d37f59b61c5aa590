#include "base/program.h"
#include "feat/feature_transform.h"
#include "feat/speaker_matrices.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Writes the transform that applies B and then A. Each is a file or a table; if either is a\n"
      "table, so is the result.",
      "<transform-a> <transform-b> <transform-out>", "mllt.mat lda.mat final.mat"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool b_is_affine = false;
    bool binary = true;
    std::string utt2spk;
    options.add("b-is-affine", b_is_affine, "The last column of B is an offset.");
    options.add("binary", binary, "Write a single transform in binary.");
    options.add("utt2spk", utt2spk, "Table of speakers, if A is by utterance and B by speaker.");
    Batch batch(options);
    const Arguments args = options.parse();

    const bool a_is_table = is_table_specifier(args[0]);
    if ((a_is_table || is_table_specifier(args[1])) != is_table_specifier(args[2])) {
      fail("{}: the output must be a table if an input is, and otherwise a file", args[2]);
    }
    if (!is_table_specifier(args[2])) {
      const auto a = read_object<Matrix>(args[0]);
      const auto b = read_object<Matrix>(args[1]);
      return write_object(args[2], compose_transforms(a, b, b_is_affine), binary_if(binary));
    }
    const SpeakerMap speakers(utt2spk);
    SpeakerMatrices others(args[a_is_table ? 1 : 0], speakers);
    const auto compose = [&](const std::string& key, const Matrix& own) {
      const Matrix other(others.at(others.key_of(key)));
      return compose_transforms(a_is_table ? own : other, a_is_table ? other : own, b_is_affine);
    };
    map_table<Matrix>(batch, args[a_is_table ? 0 : 1], args[2], compose, others);
  });
}
