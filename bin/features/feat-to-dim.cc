#include "base/program.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{
      "Writes the dimension of the first utterance to a file, or that of each to a table.",
      "<features-in> <dim-out>", "scp:feats.scp -"};
  return run_program(argc, argv, usage, [](Options& options) {
    Batch batch(options);
    const Arguments args = options.parse();

    if (is_table_specifier(args[1])) {
      return map_table<Matrix>(
          batch, args[0], args[1],
          [](const std::string&, const Matrix& features) { return features.cols(); });
    }
    TableReader<Matrix> reader(args[0]);
    const auto first = reader.next();
    if (!first) fail("{}: there are no features", reader.name());
    write_text(args[1], fmt::format("{}\n", first->value.cols()));
  });
}
