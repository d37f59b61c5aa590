#include "base/program.h"
#include "feat/stored_features.h"
#include "io/table.h"

using namespace quorum;

int main(int argc, char** argv) {
  const Usage usage{"Copies a table of features, or one matrix, perhaps into another format.",
                    "<features-in> <features-out>",
                    "--compress ark:raw.ark ark,scp:feats.ark,feats.scp"};
  return run_program(argc, argv, usage, [](Options& options) {
    bool binary = true;
    bool compress = false;
    int method = 1;
    std::string lengths_out;
    options.add("binary", binary, "Write a single matrix in binary.");
    options.add("compress", compress, "Store about a byte for each value, with some loss.");
    options.add("compression-method", method, "Only Kaldi's automatic method.", between(1, 1));
    options.add("write-num-frames", lengths_out, "Also write a table of the numbers of frames.");
    Batch batch(options);
    const Arguments args = options.parse();

    const auto store = [compress](const std::string&, Matrix features) {
      return StoredFeatures(std::move(features), compress);
    };
    if (!is_table_specifier(args[0]) && !is_table_specifier(args[1])) {
      return write_object(args[1], store("", read_object<Matrix>(args[0])), binary_if(binary));
    }
    TableReader<Matrix> reader(args[0]);
    TableWriter writer(args[1]);
    TableWriter lengths(lengths_out);
    batch.run(reader, store, [&](const std::string& key, const StoredFeatures& features) {
      writer.write(key, features);
      lengths.write(key, features.num_frames());
    });
    batch.finish();
    writer.commit();
    lengths.commit();
  });
}
