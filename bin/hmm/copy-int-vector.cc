#include "base/program.h"
#include "io/table.h"

using namespace quorum;

namespace {

/// Alone in a file, a sequence has brackets that it lacks in a table: `[ 1 2 3 ]`.
struct IntegerList {
  std::vector<std::int32_t> values;

  static IntegerList read(Reader& reader) { return {reader.integers()}; }
  void write(Writer& writer) const { writer.integers(values); }
};

}  // namespace

int main(int argc, char** argv) {
  const Usage usage{
      "Copies a table of integer sequences, such as alignments, or one sequence in a file.",
      "<sequences-in> <sequences-out>", "ark:ali.ark ark,t:-"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    options.add("binary", binary, "Write a file in binary. A table's own flags give its form.");
    Batch batch(options);
    const Arguments args = options.parse();

    if (!is_table_specifier(args[0]) && !is_table_specifier(args[1])) {
      write_object(args[1], read_object<IntegerList>(args[0]), binary_if(binary));
      return;
    }
    using Sequence = std::vector<std::int32_t>;
    map_table<Sequence>(batch, args[0], args[1], [](const std::string&, Sequence s) { return s; });
  });
}
